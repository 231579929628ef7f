// Whether the samples bear out a straight continuation of a trace.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/fields/joint_windows.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <cmath>

namespace faultline::detail {

/// Whether the fault goes on from an end to a point, with a fair part of its size.
inline bool continues_to(const Pyramid& pyramid, const Trace& trace, End end, const Vec& point) {
    constexpr double unseen = 3;          // in scales: a gap too short for the samples to speak against it
    constexpr double least_share = 0.25;  // of the size: a lesser feature is not the same fault
    const Node& from = end_node(trace, end);
    const double distance = (point - from.position).norm();
    const bool is_behind = (point - from.position).dot(ray_from(trace, end).direction) < 0;
    if (is_behind || distance < unseen * from.scale + from.gap) return true;
    Trace bridge{trace.kind, Closure::open, {from, from}};
    bridge[end == End::head ? 1 : 0].position = point;
    resample(bridge);
    for (int k = 0; k < bridge.size(); ++k) {
        if (void_at(pyramid, bridge, k) != Void::none) return false;
    }
    if (!read_sides(windows_along(pyramid, bridge), bridge)) return distance < 2 * largest_hole * from.spacing;
    // The size at the very end may already be spoilt by whatever stopped the trace.
    const Node& sound = end_node(trace, end, from.steps_in(from.reach()));
    const auto share = [&](const Node& node) {
        return trace.kind == FaultKind::jump ? node.jump() / std::abs(sound.jump())
                                             : node.slope_change / sound.slope_change;
    };
    return typical(bridge, share) > least_share;
}

}  // namespace faultline::detail
