// A parallel loop over blocks. The blocks do not depend on the thread count, so nor does any result.
#pragma once

#include <faultline/detail/base/cores.hpp>
#include <faultline/detail/base/function_ref.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/thread_pool.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <mutex>

namespace faultline::detail {

/// Samples in a block of per-sample work. One block takes longer than waking a thread, and an input that fits in one
/// starts none.
inline constexpr std::size_t sample_block = 4096;

/// May throw, to abandon the work.
using Interruption = void (*)();

/// If set, this thread calls it before each block that it takes. So Python's Ctrl-C reaches every long loop.
inline Interruption& interruption() {
    thread_local Interruption check = nullptr;
    return check;
}

/// Calls work(begin, end) on the blocks of [0, count). `threads` is the most to use, and 0 means one for each core.
inline void for_blocks(std::size_t count, std::size_t block, int threads,
                       FunctionRef<void(std::size_t, std::size_t)> work) {
    require_non_negative("threads", threads);
    const std::size_t blocks = (count + block - 1) / block;
    std::atomic<std::size_t> next{0};
    std::mutex mutex;
    std::exception_ptr failure;
    const auto take_blocks = [&] {
        try {
            for (std::size_t b = next++; b < blocks; b = next++) {
                if (const Interruption check = interruption()) check();
                work(b * block, (std::min)(count, (b + 1) * block));
            }
        } catch (...) {
            next = blocks;
            const std::lock_guard<std::mutex> lock(mutex);
            failure = std::current_exception();
        }
    };
    const std::size_t allowed = blocks < 2 ? 1 : std::size_t(threads_allowed(threads));
    const std::size_t helpers = (std::min)(allowed, blocks) - std::size_t(blocks > 0);
    if (helpers == 0) {
        take_blocks();
    } else if (ThreadPool* const pool = ThreadPool::idle()) {
        pool->run(helpers, take_blocks);
    } else {
        ThreadPool().run(helpers, take_blocks);
    }
    if (failure) std::rethrow_exception(failure);
}

/// Calls work(i) for each i in [0, count).
template <class Work>
void for_each_index(std::size_t count, std::size_t block, int threads, const Work& work) {
    for_blocks(count, block, threads, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) work(i);
    });
}

}  // namespace faultline::detail
