#include "capacity.hpp"
#include "reading.hpp"
#include "system/system.hpp"

namespace cli_test {

TEST_CASE("capacity: the memory of the machine is known") {
    constexpr double petabyte = 1e15;
    CHECK(os::memory_bytes() > 0);
    CHECK(os::memory_bytes() < petabyte);
}

TEST_CASE("capacity: ten million samples are searched at once in 8 GB but not in 1 GB") {
    CHECK(capacity_of(8e9).at_once >= 10'000'000);
    CHECK(capacity_of(1e9).at_once < 10'000'000);
}

TEST_CASE("capacity: threads take their share of the memory, but never all") {
    CHECK(with_threads(capacity_of(64e9), 16).at_once == capacity_of(64e9).at_once);
    CHECK(capacity_of(650e6).at_once > 3'000'000);
    CHECK(with_threads(capacity_of(650e6), 2).at_once < 2'000'000);
    CHECK(with_threads(capacity_of(650e6), 256).at_once > 1'000'000);
}

}  // namespace cli_test
