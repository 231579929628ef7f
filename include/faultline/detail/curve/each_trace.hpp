// Shares work on many traces among threads.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Calls work(k) for each trace, on several threads if that pays.
template <class Work>
void for_each_trace(const Traces& traces, int threads, const Work& work) {
    constexpr std::size_t least_nodes = 300;  // some milliseconds of work on the finest level
    std::size_t nodes = 0;
    for (const Trace& trace : traces)
        nodes += trace.nodes.size() << unsigned(2 * (trace[0].level - trace[0].sample_level()));
    for_each_index(traces.size(), 1, nodes < least_nodes ? 1 : threads, work);
}

/// Puts pieces_of(trace) in the place of each trace.
inline Traces replace_each(Traces traces, int threads, const std::function<Traces(Trace&)>& pieces_of) {
    std::vector<Traces> pieces(traces.size());
    for_each_trace(traces, threads, [&](std::size_t k) { pieces[k] = pieces_of(traces[k]); });
    traces.clear();
    for (Traces& some : pieces) append(traces, std::move(some));
    return traces;
}

}  // namespace faultline::detail
