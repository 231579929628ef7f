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

}  // namespace cli_test
