#include <faultline/measures.hpp>

#include "catch.hpp"
#include "support/sites.hpp"
#include "support/surfaces.hpp"

namespace measures_tests {

using faultline::directed_distance;
using faultline::hausdorff_distance;
using support::Points;

TEST_CASE("the directed distance sees a stray point and not a missing one") {
    const Points part{{0, 0}, {1, 0}};
    const Points whole{{0, 0}, {1, 0}, {4, 4}};
    CHECK(directed_distance(part, whole) == 0);
    CHECK(directed_distance(whole, part) == Approx(5));
    CHECK(hausdorff_distance(part, whole) == Approx(5));
}

TEST_CASE("the Hausdorff distance between concentric circles is the difference of their radii") {
    CHECK(hausdorff_distance(support::arc({1, 2}, 3), support::arc({1, 2}, 3.25)) == Approx(0.25));
}

TEST_CASE("the Hausdorff distance is a metric") {
    const Points a = support::uniform_sites(30, 1).points;
    const Points b = support::uniform_sites(200, 2).points;
    const Points c = support::graded_sites(50, 3).points;
    CHECK(hausdorff_distance(a, a) == 0);
    CHECK(hausdorff_distance(a, b) == hausdorff_distance(b, a));
    CHECK(hausdorff_distance(a, c) <= hausdorff_distance(a, b) + hausdorff_distance(b, c));
}

TEST_CASE("there is no distance to an empty set") {
    const Points one{{0, 0}};
    CHECK(directed_distance({}, one) == 0);
    CHECK_THROWS_WITH(directed_distance(one, {}), StartsWith("targets"));
    CHECK_THROWS_WITH(hausdorff_distance({}, one), ContainsSubstring("hold 0 and 1"));
}

}  // namespace measures_tests
