// Where only creases are asked for, a bank is its crest and its toe.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/network/selection.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

enum class Edge { toe = -1, crest = 1 };

inline Trace edge_of(const Trace& ramp, Edge edge) {
    constexpr double width_error = 0.2;  // of the width of a ramp
    Trace crease{FaultKind::crease, ramp.closure, ramp.nodes};
    for (int k = 0; k < ramp.size(); ++k) {
        Node& node = crease[k];
        const double width = (std::max)(node.width, node.sample_spacing);
        node.position += int(edge) * width / 2 * left_of(ramp.tangent(k));
        node.slope_change = -int(edge) * node.jump() / width;
        node.left = node.right = edge == Edge::crest ? node.left : node.right;
        node.doubt = std::hypot(node.doubt, width_error * width / 2);
        node.width = 0;
        node.scale = (std::max)(node.sample_spacing, width / 4);  // its windows then reach to the other edge
        node.is_final = true;
    }
    untangle(crease);
    resample(crease);
    return crease;
}

/// The edge of a ramp is only as good as its width, so it stands in only where no such crease has been traced.
inline Traces untraced_parts(const Trace& edge, const Traces& creases, const NodeIndex& index) {
    constexpr double beside = 2;  // in scales: half the ramp
    std::vector<bool> kept;
    for (const Node& node : edge.nodes) {
        kept.push_back(!index.any_within(node.position, beside * node.scale, [&](const NodeRef& ref) {
            return creases[ref.trace][ref.node].slope_change * node.slope_change > 0;
        }));
    }
    Traces parts = runs_of(edge, kept);
    const auto is_stub = [](const Trace& part) { return part.size() <= least_stretch(part); };
    erase_where(parts, is_stub);
    return parts;
}

/// Sharp jumps stay, as they keep creases away, unless they were seen only on levels too coarse to tell.
inline Traces with_banks_as_creases(const Surroundings& surroundings, Traces traces, int threads) {
    constexpr double least_width = 2;  // in h: a narrower ramp has hardly a sample on it
    Traces jumps, creases, others;
    for (Trace& trace : traces) (trace.kind == FaultKind::jump ? jumps : creases).push_back(std::move(trace));
    const NodeIndex index(creases);
    jumps = Selection(std::move(jumps), threads).chosen();
    const auto widths = surroundings.of_each(jumps, Around::whole, [&](const Pyramid& pyramid, std::size_t t) {
        return typical(jumps[t], [&](const Node& node) { return node.width / pyramid.finest_spacing_at(node); });
    });
    for (std::size_t t = 0; t < jumps.size(); ++t) {
        Trace& jump = jumps[t];
        if (widths[t] < least_width) {
            if (jump[0].level <= 1) others.push_back(std::move(jump));
        } else if (standing(jump) >= full_standing) {
            for (const Edge edge : {Edge::crest, Edge::toe})
                append(others, untraced_parts(edge_of(jump, edge), creases, index));
        }
    }
    append(creases, std::move(others));
    return creases;
}

}  // namespace faultline::detail
