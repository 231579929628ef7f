#include <faultline/detail/base/parallel.hpp>

#include "catch.hpp"

#include <atomic>
#include <cstddef>
#include <stdexcept>
#include <thread>

TEST_CASE("a pool serves loop after loop, also within a loop and after one that has thrown") {
    using faultline::detail::for_each_index;
    faultline::detail::ThreadPool pool;
    const auto fail = [](std::size_t i) {
        if (i == 7) throw std::runtime_error("seven");
    };
    CHECK_THROWS_WITH(for_each_index(20, 1, 3, fail), "seven");
    std::atomic<std::size_t> sum{0};
    for (int round = 0; round < 50; ++round) {
        for_each_index(4, 1, 1 + round % 4,
                       [&](std::size_t /*i*/) { for_each_index(10, 2, 2, [&](std::size_t j) { sum += j; }); });
    }
    CHECK(sum == 50 * 4 * 45);
}

#ifdef CPU_ISSET
TEST_CASE("by default there is a thread for each core to which the caller is bound") {
    int threads = 0, asked = 0;
    std::thread([&] {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(std::size_t(sched_getcpu()), &one);
        sched_setaffinity(0, sizeof one, &one);
        threads = faultline::detail::threads_allowed(0), asked = faultline::detail::threads_allowed(3);
    }).join();
    CHECK(threads == 1);
    CHECK(asked == 3);
}
#endif
