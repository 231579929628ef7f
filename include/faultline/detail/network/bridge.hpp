// The open ends of traces, and whether the samples bear out a straight continuation from one.
#pragma once

#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/trace.hpp>

#include <algorithm>
#include <cmath>

namespace faultline::detail {

enum class End { tail, head };

/// The node `depth` nodes in from an end.
inline int inside(const Trace& trace, End end, int depth = 0) {
    depth = (std::min)(depth, trace.size() - 1);
    return end == End::tail ? depth : trace.size() - 1 - depth;
}

/// The ray that continues a trace, with a unit direction.
inline Line ray_from(const Trace& trace, End end) {
    constexpr int span = 3;  // nodes: the last segment alone is the least certain
    int depth = 1;
    while (depth < span && !trace[inside(trace, end, depth)].corner) ++depth;
    return {trace.point(inside(trace, end)), trace.chord(inside(trace, end, depth), inside(trace, end)).normalized()};
}

/// Whether the fault goes on from an end to a point, with a fair part of its size.
inline bool continues_to(const Level& level, const Trace& trace, End end, const Vec& point) {
    constexpr double unseen = 3;        // in scales: a gap too short for the samples to speak against it
    constexpr double largest_hole = 8;  // in h: the widest hole in the data that a curve may cross
    constexpr double least_share = 0.25;
    const Node& from = trace[inside(trace, end)];
    const double distance = (point - from.position).norm();
    if (distance < unseen * from.scale) return true;
    Trace bridge{trace.kind, Closure::open, {from, from}};
    bridge[end == End::head ? 1 : 0].position = point;
    resample(bridge);
    const Windows windows(level, bridge);
    const auto is_fitted = [](const auto& window) { return window.has_value(); };
    const bool in_hole = !std::all_of(windows.all().begin(), windows.all().end(), is_fitted);
    if (!read_sides(windows, bridge) || in_hole) return distance < largest_hole * from.spacing;
    // The size at the very end may already be spoilt by whatever stopped the trace.
    const Node& sound = trace[inside(trace, end, int(from.reach() / from.step()))];
    return least_share < typical(
                             bridge,
                             [&](const Node& node) {
                                 return trace.kind == FaultKind::jump ? node.jump() / std::abs(sound.jump())
                                                                      : node.slope_change / sound.slope_change;
                             });
}

}  // namespace faultline::detail
