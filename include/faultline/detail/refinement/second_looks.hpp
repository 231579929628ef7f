// Rough curves that no level can trace for itself, made from those that another has.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/outline.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace faultline::detail {

/// A walk follows one contour of a ramp, and leaves the ramp to the next level. Across a narrow survey that has too few
/// rows, so the walk itself is tried as a ramp.
inline std::optional<Trace> as_ramp_across(const Pyramid& pyramid, Trace walk) {
    constexpr double width = 3;  // in h: the sides then start beyond the ramps that the next level takes for sharp
    if (walk.kind != FaultKind::jump || walk[0].level > 0 || !runs_across(pyramid, walk)) return std::nullopt;
    for (Node& node : walk.nodes) node.width = width * node.spacing;
    return walk;
}

/// The breadth of an empty strip at a point, or 0. Between clusters there is empty space too, but it has no rims.
inline double strip_breadth(const Level& level, const Vec& point) {
    constexpr double least_cover = 0.12;     // of the disc of twice the clearance: one straight rim covers 0.2
    constexpr double least_clearance = 1.2;  // in h: random sites leave it in one place in a hundred
    const double radius = 2 * level.distance_to_nearest(point), h = level.spacing_at(point);
    if (radius < 2 * least_clearance * h) return 0;
    Neighbours nearby;
    level.within(point, radius, nearby);
    const double cover = double(nearby.size()) * square(h / radius) / pi;
    return cover > least_cover ? radius : 0;
}

/// Only a coarse level sees across an empty strip, but the samples on its rims place a fault more finely. Gives a
/// coarse jump the breadth of the strips that it follows, and returns those stretches, gauged for the finest level.
inline Traces along_strips(const Pyramid& pyramid, const Limits& limits, Trace& coarse) {
    constexpr double margin = 1.25;  // on the breadth, as the curve may lie off the middle
    if (coarse.kind != FaultKind::jump || coarse[0].level == 0 || !pyramid.has(0)) return {};
    const Level& finest = pyramid.finest();
    Trace measured = coarse;
    std::vector<double> merits;
    for (Node& node : measured.nodes) {
        node.gap = margin * strip_breadth(finest, node.position);
        merits.push_back(node.gap > 0 ? 1 : -1);
    }
    const std::vector<bool> in_strip = best_stretches(coarse, merits);
    Traces strips = runs_of(measured, in_strip);
    for (Trace& run : strips) {
        const auto spacing = [&](const Node& node) { return finest.spacing_at(node.position); };
        const double h = (std::max)(typical(run, spacing), limits.finest_scale), usual_gap = typical(run, &Node::gap);
        for (Node& node : run.nodes) {
            node.level = 0;
            node.set_spacings(h);
            node.width = node.ringing = 0;
            node.gap = (std::max)(node.gap, usual_gap);
        }
        smooth_positions(run);  // a coarse walk zigzags between the rims
        resample(run);
    }
    smooth(measured, &Node::gap, 1);
    for (int k = 0; k < coarse.size(); ++k) {
        if (in_strip[coarse.slot(k)]) coarse[k].gap = measured[k].gap;
    }
    return strips;
}

}  // namespace faultline::detail
