// The last refinement moves curves. This keeps its promises: none crosses itself, doubles another or runs over a hole.
#pragma once

#include <faultline/detail/curve/extent.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/network/node_index.hpp>
#include <faultline/detail/network/overlaps.hpp>
#include <faultline/detail/survey/level.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Of two segments that cross, the later loses its nodes. The ends that this leaves can then be pinned to the earlier.
inline Traces cut_at_self_crossings(const Trace& trace) {
    constexpr double longest_segment = 4;  // in steps

    NodeIndex index({trace});
    std::vector<bool> kept(trace.nodes.size(), true);
    for (int k = 0; k < trace.segments(); ++k) {
        for (const NodeRef& ref : index.within(trace.point(k), longest_segment * trace[k].step())) {
            if (ref.node + 1 < k && crossing(trace.segment(k), trace.segment(ref.node)))
                kept[trace.slot(k)] = kept[trace.slot(k + 1)] = false;
        }
    }
    return runs_of(trace, kept);
}

/// Drops the traces that have come to lie, for the most part, along a longer one.
inline Traces without_doubles(const Traces& traces) {
    constexpr double sliver_share = 0.4;  // of the length
    NodeIndex index(traces);
    std::vector<std::vector<bool>> doubled = for_each_node(traces, false);
    std::vector<double> lengths;
    for (const Trace& trace : traces) lengths.push_back(trace.length());
    for (std::size_t t = 0; t < traces.size(); ++t) {
        for (int k = 0; k < traces[t].size(); ++k) {
            const Node& node = traces[t][k];
            const double own = territory(node) + node.step() / 2;
            for (const auto [other, j] : index.within(node.position, (std::max)(own, widest_zone * node.spacing))) {
                if (lengths[other] >= lengths[t] || traces[other].kind != traces[t].kind) continue;
                // A sliver of broken ground beside a long fault is part of it, even if its own step is clean.
                const bool is_sliver = lengths[other] < sliver_share * lengths[t] &&
                                       traces[t].kind == FaultKind::jump && may_be_zone(node);
                if (!is_sliver && (traces[other].point(j) - node.position).norm() > own) continue;
                if (runs_along(traces[t], k, traces[other], j)) doubled[other][std::size_t(j)] = true;
            }
        }
    }
    Traces single;
    for (std::size_t t = 0; t < traces.size(); ++t) {
        if (3 * std::count(doubled[t].begin(), doubled[t].end(), true) < 2 * std::ptrdiff_t{traces[t].size()})
            single.push_back(traces[t]);
    }
    return single;
}

/// What is left of a trace once it neither runs over a hole nor crosses itself.
inline Traces sound_pieces(const Level& level, const Trace& trace) {
    Traces pieces;
    for (const Trace& piece : cut_at_holes(level, trace)) append(pieces, cut_at_self_crossings(piece));
    return pieces;
}

}  // namespace faultline::detail
