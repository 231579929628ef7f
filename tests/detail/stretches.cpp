#include <faultline/detail/curve/stretches.hpp>

#include "catch.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace stretches_tests {

using faultline::detail::best_stretches;

/// The sum of the merits that are kept, less `cut_cost` for each stretch.
double worth(const std::vector<double>& merits, const std::vector<bool>& kept, double cut_cost) {
    double sum = 0;
    for (std::size_t k = 0; k < merits.size(); ++k) {
        if (kept[k]) sum += merits[k] - (k == 0 || !kept[k - 1] ? cut_cost : 0);
    }
    return sum;
}

TEST_CASE("no choice of nodes is worth more than the best stretches") {
    constexpr std::size_t count = 10;
    const double cut_cost = GENERATE(0.0, 0.5, 1.5);
    support::Random random(1);
    for (int draw = 0; draw < 40; ++draw) {
        std::vector<double> merits(count);
        for (double& merit : merits) merit = random.uniform(-1, 1);
        double best = 0;
        std::vector<bool> choice(count);
        for (std::size_t bits = 0; bits < std::size_t{1} << count; ++bits) {
            for (std::size_t k = 0; k < count; ++k) choice[k] = (bits >> k & 1U) != 0;
            best = (std::max)(best, worth(merits, choice, cut_cost));
        }
        REQUIRE_THAT(worth(merits, best_stretches(merits, cut_cost), cut_cost), WithinAbs(best, 1e-12));
    }
}

TEST_CASE("a short lapse is kept within a stretch, and a long one cuts it") {
    const std::vector<double> merits{-1, 1, 1, 1, -1, 1, 1, -1, -1, -1, 1, 1, 1};
    const std::vector<bool> kept{false, true, true, true, true, true, true, false, false, false, true, true, true};
    CHECK(best_stretches(merits, 1.5) == kept);
    CHECK(best_stretches({}, 1.5).empty());
}

}  // namespace stretches_tests
