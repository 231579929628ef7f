// From a path that has won to a first curve, with the lengths in which it will be placed.
#pragma once

#include <faultline/detail/curve/choose_level.hpp>
#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/tracing/path.hpp>

#include <algorithm>

namespace faultline::detail {

/// A fault is placed more finely than the blur under which it stands out best.
inline Node node_from(const Piece& piece, FaultKind kind, double finest_scale) {
    constexpr double spacing_in_scales = 0.6;
    constexpr double width_in_blurs = 1.3;  // at first: with less, a side may take the ramp itself for its ground
    constexpr double gap_margin = 1.25;     // the curve may lie off the middle of a strip
    // The blur that it takes to see across a strip is not the fault's own.
    constexpr double strip_in_scales = 2;
    const double blur = piece.source == Source::sharp || piece.gap > strip_in_scales * piece.scale ? 0 : piece.scale;
    const double least = (std::max)(double(piece.spacing), finest_scale);
    const double half_jump = kind == FaultKind::jump ? piece.size / 2 : 0;
    Node node;
    node.position = piece.place;
    node.sample_spacing = piece.spacing;
    node.spacing = (std::max)(spacing_in_scales * blur, least);
    node.scale = (std::max)(blur, least);
    node.width = kind == FaultKind::jump ? width_in_blurs * blur : 0;
    node.gap = gap_margin * piece.gap;
    node.left = piece.value + half_jump;
    node.right = piece.value - half_jump;
    return node;
}

inline Trace rough_trace(const Path& path, const Plan& plan, double finest_scale) {
    Trace trace{path.kind, path.closure, {}, path.evidence};
    for (const Piece& piece : path.pieces) trace.nodes.push_back(node_from(piece, path.kind, finest_scale));
    for (const auto length : {&Node::spacing, &Node::sample_spacing, &Node::scale, &Node::width})
        smooth(trace, length, spacing_span);
    smooth(trace, &Node::gap, spacing_span / 2);
    for (const auto side : {&Node::left, &Node::right}) smooth(trace, side, 1);
    for (Node& node : trace.nodes) choose_level(node, plan);
    resample(trace);
    smooth_positions(trace);
    untangle(trace);
    sharpen_corners(trace);
    smooth_positions(trace);
    untangle(trace);
    return trace;
}

}  // namespace faultline::detail
