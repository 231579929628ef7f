// The last refinement moves curves. This keeps its promises: none crosses itself or ends beyond the data.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <vector>

namespace faultline::detail {

/// Of two segments that cross, the later loses its nodes. The ends that this leaves can then be pinned to the earlier.
inline Traces cut_at_self_crossings(const Trace& trace) {
    constexpr double longest_segment = 4;  // in steps

    const NodeIndex index({trace});
    std::vector<bool> kept(trace.nodes.size(), true);
    for (int k = 0; k < trace.segments(); ++k) {
        // Segments that share a node are passed over: with fused multiply-adds, they can seem to cross there.
        const auto crosses = [&](const NodeRef& ref) {
            const bool is_at_seam = trace.slot(k + 1) == trace.slot(ref.node);
            return ref.node + 1 < k && !is_at_seam && crossing(trace.segment(k), trace.segment(ref.node));
        };
        if (index.any_within(trace.point(k), longest_segment * trace[k].step(), crosses))
            kept[trace.slot(k)] = kept[trace.slot(k + 1)] = false;
    }
    return runs_of(trace, kept);
}

/// An end may follow an empty strip, but not merely jut out into empty space.
inline Traces without_jutting_ends(const Pyramid& pyramid, const Trace& trace) {
    constexpr double least_length = 4;  // in clearances: a strip is twice as long as it is broad
    constexpr int landing = 4;          // nodes at the end that may have reached the far rim
    if (trace.closed()) return {trace};
    std::vector<bool> kept(trace.nodes.size(), true);
    for (const End end : {End::tail, End::head}) {
        int depth = 0;
        double length = 0, greatest = 0;
        for (; depth < trace.size(); ++depth) {
            const Node& node = end_node(trace, end, depth);
            const double own = clearance(pyramid.finest_at(node), node.position);
            if (own == 0 && (greatest > 0 || depth >= landing)) break;
            greatest = (std::max)(greatest, own);
            length += trace.chord(inside(trace, end, depth), inside(trace, end, depth + 1)).norm();
        }
        while (length < least_length * greatest && depth > 0) kept[trace.slot(inside(trace, end, --depth))] = false;
    }
    return runs_of(trace, kept);
}

/// What is left of a trace once it neither ends beyond the data nor crosses itself, but for scraps.
inline Traces sound_stretches(const Pyramid& pyramid, const Trace& trace) {
    Traces stretches;
    for (const Trace& stretch : within_data(pyramid, trace)) {
        for (const Trace& inner : without_jutting_ends(pyramid, stretch))
            append(stretches, cut_at_self_crossings(inner));
    }
    const auto is_scrap = [&](const Trace& stretch) {
        return stretch.size() < trace.size() && stretch.length() < typical(stretch, &Node::reach);
    };
    erase_where(stretches, is_scrap);
    return stretches;
}

}  // namespace faultline::detail
