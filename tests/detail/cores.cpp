#include <faultline/detail/base/cores.hpp>

#include "catch.hpp"

#include <cstddef>
#include <thread>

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
