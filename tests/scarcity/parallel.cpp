#include "catch.hpp"
#include "scarcity.hpp"

#include <faultline/detail/base/parallel.hpp>

#include <set>
#include <system_error>

namespace scarcity {
namespace {

constexpr std::size_t indices = 40;

/// Counts the visits to each index. Each visit allocates.
void visit_all(std::vector<std::vector<int>>& visits) {
    faultline::detail::for_each_index(indices, 3, 4, [&](std::size_t i) { visits[i].push_back(1); });
}

const std::vector<std::vector<int>> once_each(indices, {1});

}  // namespace

TEST_CASE("scarcity: the parallel loop does all its work when no thread can start") {
    const NoThreads no_threads;
    REQUIRE_THROWS_AS(std::thread([] {}).join(), std::system_error);
    std::vector<std::vector<int>> visits(indices);
    visit_all(visits);
    CHECK(visits == once_each);
}

TEST_CASE("scarcity: the parallel loop does all its work or throws whichever allocation fails") {
    std::set<Outcome> seen;
    for (long granted = 0; seen.count(Outcome::unaffected) == 0; ++granted) {
        std::vector<std::vector<int>> visits(indices);
        const Outcome outcome = with_failing_allocation(granted, [&] { visit_all(visits); });
        if (outcome != Outcome::threw_bad_alloc) CHECK(visits == once_each);
        seen.insert(outcome);
    }
    CHECK(seen.count(Outcome::threw_bad_alloc) == 1);
    CHECK(seen.count(Outcome::recovered) == 1);  // from a thread that could not be made
}

}  // namespace scarcity
