// Shares work on many traces among threads.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Calls work(k) for each trace, on several threads if that pays.
template <class Work>
void for_each_trace(const Traces& traces, int threads, const Work& work) {
    constexpr double least_nodes = 300;  // some milliseconds of work on the finest level
    std::vector<Key> costs;
    double nodes = 0;
    for (const Trace& trace : traces) {
        costs.push_back({-std::ldexp(trace.size(), 2 * (trace[0].level - trace[0].sample_level()))});
        nodes -= costs.back()[0];
    }
    const std::vector<std::size_t> longest_first = rising_order(costs);  // so that the threads end together
    for_each_index(traces.size(), 1, nodes < least_nodes ? 1 : threads, [&](std::size_t k) { work(longest_first[k]); });
}

inline Traces flattened(std::vector<Traces> pieces) {
    Traces traces;
    for (Traces& some : pieces) append(traces, std::move(some));
    return traces;
}

/// Puts pieces_of(trace) in the place of each trace.
inline Traces replace_each(Traces traces, int threads, const std::function<Traces(Trace&)>& pieces_of) {
    std::vector<Traces> pieces(traces.size());
    for_each_trace(traces, threads, [&](std::size_t k) {
        Trace trace = std::move(traces[k]);  // so that it is freed on this thread too
        pieces[k] = pieces_of(trace);
    });
    return flattened(std::move(pieces));
}

}  // namespace faultline::detail
