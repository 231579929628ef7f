// Shares work on many traces among threads.
#pragma once

#include <faultline/detail/base/function_ref.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail {

inline std::vector<std::size_t> indices_of(const Traces& traces) {
    std::vector<std::size_t> all(traces.size());
    std::iota(all.begin(), all.end(), std::size_t{0});
    return all;
}

/// In nodes of the finest level.
inline double cost_of(const Trace& trace) {
    return std::ldexp(trace.size(), 2 * (trace[0].level - trace[0].sample_level()));
}

/// Calls work(k) for each of some traces, on several threads if that pays.
inline void for_each_of(const Traces& traces, std::vector<std::size_t> some, int threads,
                        FunctionRef<void(std::size_t)> work) {
    constexpr double least_nodes = 300;  // some milliseconds of work
    double nodes = 0;
    for (const std::size_t k : some) nodes += cost_of(traces[k]);
    sort_by(some, [&](std::size_t k) { return Key{-cost_of(traces[k])}; });  // so that the threads end together
    for_each_index(some.size(), 1, nodes < least_nodes ? 1 : threads, [&](std::size_t k) { work(some[k]); });
}

}  // namespace faultline::detail
