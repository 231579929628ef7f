// From the edges that a walk crossed to a first curve, with the spacing of the samples along it.
#pragma once

#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/tracing/walker.hpp>

#include <algorithm>
#include <vector>

namespace faultline::detail {

struct Path {
    std::vector<Crossing> crossings;
    Closure closure = Closure::open;
    double evidence = 0;
};

/// A node in the middle of each edge, with the spacing of the level that was walked.
inline Trace middles_of(const Level& level, const Path& path) {
    constexpr double edge_length = 1.4;  // in spacings: the mean of the Delaunay edges that a line crosses
    Trace trace{FaultKind::jump, path.closure, {}};
    for (const auto [high, low] : path.crossings) {
        Node& node = trace.nodes.emplace_back();
        node.position = (level.site(high) + level.site(low)) / 2;
        node.spacing = (level.spacing(high) + level.spacing(low)) / 2;
        node.sample_spacing = node.spacing;
        node.gap = (level.site(high) - level.site(low)).norm();
        node.left = level.value(high);
        node.right = level.value(low);
    }
    smooth(trace, &Node::spacing, spacing_span);
    smooth(trace, &Node::gap, spacing_span / 2);
    constexpr int value_span = 2;  // nodes on each side: a sample ends two or three edges
    for (const auto side : {&Node::left, &Node::right}) smooth(trace, side, value_span);
    for (Node& node : trace.nodes) node.gap = (std::max)(0.0, node.gap - edge_length * node.spacing);
    return trace;
}

inline Trace rough_curve(const Level& level, const Path& path) {
    Trace trace = middles_of(level, path);
    smooth_positions(trace);
    resample(trace);
    untangle(trace);
    if (level.is_finest()) sharpen_corners(trace);
    smooth_positions(trace);
    untangle(trace);
    return trace;
}

}  // namespace faultline::detail
