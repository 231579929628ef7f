// The lengths in which the throw is measured along a curve that the caller gave.
#pragma once

#include <faultline/detail/curve/choose_level.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/ramp.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <array>

namespace faultline::detail {

/// In h: how far a given curve may lie from its fault. The samples within that may be on either side.
inline constexpr double drawing_error = 3;

/// In h: those at which a throw is tried. The least suits curved ground, and the greatest suits noise.
inline constexpr std::array<double, 3> given_scales{1, 1.7, 3};

/// The lengths at a node of a given curve, from its width. `scale` is in h.
inline void gauge_given(Node& node, double sample_spacing, double scale, const Plan& plan, const Limits& limits) {
    constexpr double spacings_in_ramp = 4;  // so that a ramp three times as wide can still be told
    node.spacing = (std::max)({sample_spacing, limits.finest_scale, node.width / spacings_in_ramp});
    node.sample_spacing = sample_spacing;
    node.scale = (std::max)({scale * sample_spacing, node.spacing, least_scale_of_ramp * node.width});
    node.margin = drawing_error * sample_spacing;
    choose_level(node, plan);
}

/// The same for a whole trace, which is then ready for its sides to be fitted.
inline Trace gauged(const Pyramid& pyramid, const Limits& limits, Trace trace, double scale) {
    const Level& finest = pyramid.finest();
    for (Node& node : trace.nodes) node.sample_spacing = pyramid.sample_spacing(finest, finest.nearest(node.position));
    smooth(trace, &Node::sample_spacing, spacing_span);
    for (Node& node : trace.nodes) gauge_given(node, node.sample_spacing, scale, pyramid.plan, limits);
    resample(trace);
    return trace;
}

}  // namespace faultline::detail
