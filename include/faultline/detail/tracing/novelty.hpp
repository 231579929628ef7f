// Most rough curves of a coarse level repeat what a finer one has found. They would be refined at length, and then
// lose.
#pragma once

#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <vector>

namespace faultline::detail {

/// Whether a known node leaves nothing to a rough one: it has most of that jump, and is no strand of a broken zone.
inline bool accounts_for(const Node& known, const Node& rough) {
    constexpr double least_share = 0.8;  // as a level twice as coarse must find a quarter more
    constexpr double least_size = 8;     // in misfits of its sides
    constexpr double widest_gap = 0.3;   // in scales: in an empty strip a walk zigzags, and a coarser level does better
    return known.gap < widest_gap * known.scale && known.jump() > least_share * rough.jump() &&
           known.jump() > least_size * known.noise;
}

/// Drops the rough jumps that have no stretch of their own.
inline void drop_repeats(Traces& rough, const Traces& known) {
    constexpr double least_cosine = 0.5;  // as between rivals in the selection
    constexpr double least_nodes = 4;     // a little under the stretch that is worth a curve
    constexpr double when_known = -0.6;   // in merit: a new curve may yet bridge known fragments
    if (rough.empty() || known.empty()) return;
    const NodeIndex index(known);
    const auto is_repeat = [&](const Trace& trace) {
        std::vector<double> merits;
        for (int k = 0; k < trace.size(); ++k) {
            const bool is_known = index.any_within(trace.point(k), trace[k].spacing, [&](const NodeRef& ref) {
                const Trace& other = known[ref.trace];
                return other.kind == trace.kind && accounts_for(other[ref.node], trace[k]) &&
                       other.tangent(ref.node).dot(trace.tangent(k)) > least_cosine;
            });
            merits.push_back(is_known ? when_known : 1);
        }
        const std::vector<bool> own = best_stretches(merits, least_nodes);
        return std::count(own.begin(), own.end(), true) == 0 &&
               std::count(merits.begin(), merits.end(), when_known) > 0;
    };
    rough.erase(std::remove_if(rough.begin(), rough.end(), is_repeat), rough.end());
}

}  // namespace faultline::detail
