// The two ends of an open trace.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cmath>

namespace faultline::detail {

enum class End { tail, head };

/// The index of the node `depth` nodes in from an end.
inline int inside(const Trace& trace, End end, int depth = 0) {
    depth = (std::min)(depth, trace.size() - 1);
    return end == End::tail ? depth : trace.size() - 1 - depth;
}

inline const Node& end_node(const Trace& trace, End end, int depth = 0) { return trace[inside(trace, end, depth)]; }

/// The ray that continues a trace, with a unit direction.
inline Line ray_from(const Trace& trace, End end) {
    constexpr int span = 3;  // nodes: the last segment alone is the least certain
    int depth = 1;
    const Node& last = end_node(trace, end);
    const auto is_enough = [&](const Node& node) {
        return node.corner || (node.position - last.position).norm() > (span - 0.5) * last.step();
    };
    while (depth < span && !is_enough(end_node(trace, end, depth))) ++depth;
    return {trace.point(inside(trace, end)), trace.chord(inside(trace, end, depth), inside(trace, end)).normalized()};
}

/// Moves an end to a point ahead of it, or a little way back along the trace.
inline void move_end(Trace& trace, End end, const Vec& to) {
    if (end == End::tail) trace.reverse();
    const Vec direction = ray_from(trace, End::head).direction;
    Node last = trace.nodes.back();
    constexpr double drift = 0.15;       // how far a straight continuation strays, for each unit of its length
    constexpr double least_room = 0.25;  // in steps: a node that is less far behind the new end goes
    constexpr double farthest = 2;       // in reaches: but not one beyond this
    last.doubt = std::hypot(last.doubt, drift * (std::max)(0.0, direction.dot(to - last.position)));
    last.position = to;
    while (trace.size() > 1 && direction.dot(to - trace.nodes.back().position) < least_room * last.step() &&
           (to - trace.nodes.back().position).norm() < farthest * last.reach()) {
        trace.nodes.pop_back();
    }
    trace.nodes.push_back(last);
    if (end == End::tail) trace.reverse();
}

}  // namespace faultline::detail
