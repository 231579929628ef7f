// A fault may be traced on several levels. Each stretch of it is taken from the best trace.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/network/node_index.hpp>
#include <faultline/detail/order.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <utility>
#include <vector>

namespace faultline::detail {

/// Jumps come before creases and crisp traces before blurred ones; then those that account for most of the relief.
inline void sort_best_first(Traces& traces) {
    sort_by(traces, [](const Trace& trace) {
        constexpr double least_length = 3;  // in reaches: a shorter piece can look crisp on the shoulder of a ramp
        const bool is_whole = trace.closed() || trace.size() > least_length * nodes_per_reach(trace);
        double relief = 0;
        for (const Node& node : trace.nodes) relief += node.size(trace.kind) * node.step();
        return Key{trace.kind == FaultKind::jump ? 0.0 : 1.0, is_crisp(trace) && is_whole ? 0.0 : 1.0, -relief};
    });
}

/// In h: the farthest that two strands of one fault lie apart. Faults 6 h apart are two.
inline constexpr double widest_zone = 4.5;

/// The distance within which another fault cannot be told from this one.
inline double territory(const Node& node) {
    constexpr double resolution = 1.5;  // in scales
    constexpr double shoulder = 0.75;   // in widths: a real scarp is rounded for some way beyond its straight ramp
    return resolution * node.scale + shoulder * node.width;
}

/// A feature with less than this share of the jump of a fault beside it is only a part of that fault's flank.
inline constexpr double minor_share = 0.25;

/// Whether two nearby nodes show the same feature. The two faces of a wall do not; a ramp and its shoulder do.
inline bool runs_along(const Trace& better, int j, const Trace& worse, int k) {
    constexpr double least_cosine = 0.5;
    const double cosine = better.tangent(j).dot(worse.tangent(k));
    const bool is_shoulder = !better[j].is_sharp() && worse[k].jump() < minor_share * better[j].jump();
    if (worse.kind == FaultKind::jump) return (is_shoulder ? std::abs(cosine) : cosine) > least_cosine;
    const bool alike = better.kind == FaultKind::jump || better[j].slope_change * worse[k].slope_change > 0;
    return alike && std::abs(cosine) > least_cosine;
}

/// Where a trace has lost some nodes, drops the runs of fewer than `least_remnant` reaches too.
inline void drop_short_runs(const Trace& trace, std::vector<bool>& kept, double least_remnant) {
    for (const auto [first, last] : spans_of(trace, kept)) {
        const Trace run = trace.part(first, last);
        if (run.size() == trace.size() || run.length() >= least_remnant * typical(run, &Node::reach)) continue;
        for (int k = first; k <= last; ++k) kept[trace.slot(k)] = false;
    }
}

inline Traces without_overlaps(Traces traces) {
    constexpr double least_remnant = 1.2;  // in reaches: the ends of two traces of one fault differ by this much
    sort_best_first(traces);
    NodeIndex index(traces);
    std::vector<std::vector<bool>> kept = for_each_node(traces, true);

    Traces remnants;
    for (std::size_t t = 0; t < traces.size(); ++t) {
        const Trace& trace = traces[t];
        for (int k = 0; k < trace.size(); ++k) {  // the territory of this trace may be the wider one
            for (const auto [other, j] : index.within(trace.point(k), territory(trace[k]))) {
                if (other < t && kept[other][std::size_t(j)] && runs_along(traces[other], j, trace, k)) {
                    kept[t][std::size_t(k)] = false;
                }
            }
        }
        drop_short_runs(trace, kept[t], least_remnant);
        for (int k = 0; k < trace.size(); ++k) {
            if (!kept[t][std::size_t(k)]) continue;
            for (const auto [other, j] : index.within(trace.point(k), territory(trace[k]))) {
                if (other > t && runs_along(trace, k, traces[other], j)) kept[other][std::size_t(j)] = false;
            }
        }
        append(remnants, runs_of(trace, kept[t]));
    }
    return remnants;
}

}  // namespace faultline::detail
