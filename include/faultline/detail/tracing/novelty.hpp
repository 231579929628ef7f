// Most rough curves of a coarse level repeat what a finer one has found. They would be refined at length, and then
// lose.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Whether a known node leaves nothing to a rough one: it has most of that jump, is no strand of a broken zone, and
/// suits its own level.
inline bool accounts_for(const Node& known, const Node& rough) {
    constexpr double least_share = 0.67;  // a follower takes a sharp jump for 1.4 times what it is
    constexpr double least_size = 8;      // in misfits of its sides
    constexpr double widest_ramp = 1.6;   // in spacings: a wider one belongs to the next level
    return known.jump() > least_share * rough.jump() && known.jump() > least_size * known.noise &&
           known.width < widest_ramp * known.spacing;
}

/// In an empty strip a walk zigzags between the rims, and a coarser level does better.
inline bool follows_strip(const Node& known) {
    constexpr double least_breadth = 1.5;  // in h: less is chance
    return known.gap > least_breadth * known.sample_spacing;
}

/// Drops the rough jumps that have no stretch of their own.
inline void drop_repeats(Traces& rough, const Traces& known, int threads) {
    constexpr double least_cosine = 0.5;  // as between rivals in the selection
    constexpr double least_nodes = 4;     // a little under the stretch that is worth a curve
    constexpr double when_known = -0.6;   // in merit: a new curve may yet bridge known fragments
    if (rough.empty() || known.empty()) return;
    const NodeIndex index(known);
    const auto is_repeat = [&](const Trace& trace) {
        std::vector<double> merits;
        for (int k = 0; k < trace.size(); ++k) {
            bool is_known = false, is_in_strip = false;
            index.visit_within(trace.point(k), trace[k].spacing, [&](const NodeRef& ref) {
                const Trace& other = known[ref.trace];
                if (other.kind != trace.kind || other.tangent(ref.node).dot(trace.tangent(k)) < least_cosine) return;
                is_known = is_known || accounts_for(other[ref.node], trace[k]);
                is_in_strip = is_in_strip || follows_strip(other[ref.node]);
            });
            merits.push_back(is_known && !is_in_strip ? when_known : 1);
        }
        const std::vector<bool> own = best_stretches(merits, least_nodes);
        return std::count(own.begin(), own.end(), true) == 0 &&
               std::count(merits.begin(), merits.end(), when_known) > 0;
    };
    rough = replace_each(std::move(rough), threads,
                         [&](Trace& trace) { return is_repeat(trace) ? Traces() : Traces{std::move(trace)}; });
}

}  // namespace faultline::detail
