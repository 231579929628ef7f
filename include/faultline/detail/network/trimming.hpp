// Options::min_jump. It comes last, so that it moves no curve and changes no choice among them.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// The stretches that jump by at least `min_jump`, but for short lapses, and the junctions that they still have.
inline Network jumping_at_least(double min_jump, Network whole) {
    if (min_jump == 0) return whole;
    Network large;
    std::vector<std::size_t> firsts{0};  // of the pieces of each trace
    for (const Trace& trace : whole.traces) {
        std::vector<double> merits;
        for (const Node& node : trace.nodes) merits.push_back(merit_of(node.jump() / min_jump));
        const bool is_spared = trace.kind == FaultKind::crease || *std::min_element(merits.begin(), merits.end()) >= 0;
        append(large.traces, is_spared ? Traces{trace} : runs_of(trace, best_stretches(trace, merits)));
        firsts.push_back(large.traces.size());
    }
    for (const auto& [position, ending, through] : whole.junctions) {
        const auto piece_there = [&, place = Vec(position)](std::size_t t) -> std::optional<std::size_t> {
            for (std::size_t piece = firsts[t]; piece < firsts[t + 1]; ++piece) {
                if (large.traces[piece].has_node_at(place)) return piece;
            }
            return std::nullopt;
        };
        const auto first = piece_there(ending), second = piece_there(through);
        if (first && second) large.junctions.push_back({position, *first, *second});
    }
    return large;
}

}  // namespace faultline::detail
