#include <faultline/detail/survey/analysis.hpp>
#include <faultline/detail/tracing/patch_layout.hpp>

#include "catch.hpp"
#include "support/sites.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace patch_layout_tests {

using faultline::detail::CellNumbers;
using faultline::detail::PatchLayout;

TEST_CASE("cells keep their numbers as the table grows") {
    CellNumbers numbers;
    for (int k = 0; k < 1000; ++k) REQUIRE(numbers.add({k % 37 - 18, -k / 37}) == unsigned(k));
    for (int k = 0; k < 1000; ++k) REQUIRE(numbers.find({k % 37 - 18, -k / 37}) == unsigned(k));
    CHECK(numbers.add({-18, 0}) == 0);
    CHECK(numbers.find({19, 0}) == CellNumbers::none);
    CHECK(numbers.size() == 1000);
}

TEST_CASE("a sweep takes a patch to a step once those around have taken the last, and holds few at a time") {
    support::Points sites = support::uniform_sites(30'000, 1).points;
    for (support::Point& site : sites) site.x() /= 1000;
    faultline::detail::Level level({sites, std::vector<double>(sites.size())}, 1);
    level.fields.front().backgrounds.assign(level.size(), {});
    const PatchLayout layout(level, 0.02 / PatchLayout::side, 1);
    REQUIRE(layout.size() > 100);

    std::vector<int> taken(layout.size());
    int early = 0, held = 0, most_held = 0;
    const auto step = [&](std::size_t p) {
        const auto [column, row] = layout.numbers()[p];
        for (int k = 0; k < 9; ++k) {
            const auto other = layout.numbers().find({column + k % 3 - 1, row + k / 3 - 1});
            early += int(other != CellNumbers::none && taken[other] < taken[p]);
        }
        held += 1 - taken[p]++;
        most_held = (std::max)(most_held, held);
    };
    layout.sweep({step, step, step});
    CHECK(early == 0);
    CHECK(taken == std::vector<int>(layout.size(), 3));
    CHECK(most_held < 20);
}

}  // namespace patch_layout_tests
