// A fault may be traced on several levels. Each stretch of it is taken from the best trace.
#pragma once

#include <faultline/detail/network/node_index.hpp>
#include <faultline/detail/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Whether single samples show the fault, so that no coarser level could trace it better.
inline bool is_crisp(const Trace& trace) {
    constexpr double most_blur = 2;   // in h
    constexpr double least_size = 8;  // in noise deviations
    const auto size = [&](const Node& node) {
        return (trace.kind == FaultKind::jump ? node.jump() : std::abs(node.slope_change) * node.spacing) / node.noise;
    };
    return typical(trace, [](const Node& node) { return (node.scale + node.width) / node.spacing; }) < most_blur &&
           typical(trace, size) > least_size;
}

/// Jumps come before creases, crisp traces before blurred ones, and long ones before short ones.
inline void sort_best_first(Traces& traces) {
    std::vector<std::tuple<FaultKind, bool, double, std::size_t>> ranks;
    for (const Trace& trace : traces) ranks.emplace_back(trace.kind, !is_crisp(trace), -trace.length(), ranks.size());
    std::sort(ranks.begin(), ranks.end());
    Traces sorted;
    for (const auto& rank : ranks) sorted.push_back(std::move(traces[std::get<std::size_t>(rank)]));
    traces = std::move(sorted);
}

/// Whether two nearby nodes show the same feature. The two faces of a wall do not; a ramp and its shoulder do.
inline bool runs_along(const Trace& better, int j, const Trace& worse, int k) {
    constexpr double least_cosine = 0.5;
    const double cosine = better.tangent(j).dot(worse.tangent(k));
    if (worse.kind == FaultKind::jump) return cosine > least_cosine;
    const bool alike = better.kind == FaultKind::jump || better[j].slope_change * worse[k].slope_change > 0;
    return alike && std::abs(cosine) > least_cosine;
}

inline Traces without_overlaps(Traces traces) {
    constexpr double resolution = 1.5;   // in scales, beyond the ramp: nearer faults cannot be told apart
    constexpr double least_remnant = 2;  // in reaches: a shorter remnant is a stray end of the same fault
    sort_best_first(traces);
    const NodeIndex index(traces);
    std::vector<std::vector<bool>> kept;
    for (const Trace& trace : traces) kept.emplace_back(trace.nodes.size(), true);
    const auto territory = [](const Node& node) { return resolution * node.scale + 0.75 * node.width; };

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
        for (Trace& run : runs_of(trace, kept[t])) {
            if (run.size() < trace.size() && run.length() < least_remnant * typical(run, &Node::reach)) continue;
            for (int k = 0; k < run.size(); ++k) {
                for (const auto [other, j] : index.within(run.point(k), territory(run[k]))) {
                    if (other > t && runs_along(run, k, traces[other], j)) kept[other][std::size_t(j)] = false;
                }
            }
            remnants.push_back(std::move(run));
        }
    }
    return remnants;
}

}  // namespace faultline::detail
