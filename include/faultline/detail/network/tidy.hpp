// The last refinement moves curves. This keeps its promises: none crosses itself or runs over a hole.
#pragma once

#include <faultline/detail/curve/extent.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/network/node_index.hpp>
#include <faultline/detail/survey/pyramid.hpp>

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

/// What is left of a trace once it neither runs over a hole nor crosses itself.
inline Traces sound_pieces(const Pyramid& pyramid, const Trace& trace) {
    Traces pieces;
    for (const Trace& piece : cut_at_holes(pyramid, trace)) append(pieces, cut_at_self_crossings(piece));
    return pieces;
}

}  // namespace faultline::detail
