#include <faultline/ends.hpp>

#include "catch.hpp"
#include "support/sites.hpp"

namespace ends_tests {

using faultline::Closure;
using support::Point;
using support::Points;

constexpr double h = 0.02;

Points reached(const Points& chain, Closure closure = Closure::open) {
    const Points sites = support::uniform_sites(2500, 1).points;
    return faultline::reach_edges({chain, closure}, sites, faultline::NeighbourSearch<double>(sites)).points;
}

TEST_CASE("an end near the edge of the data goes straight to it, from either side") {
    const double shortfall = GENERATE(-0.5 * h, 0.5 * h, 2.5 * h);
    const auto at = [](double y) { return Point(0.2 + 0.6 * y, y); };
    const Points chain = reached({at(shortfall), at(shortfall + 2 * h), at(1 - shortfall - 2 * h), at(1 - shortfall)});
    CHECK((chain.front() - at(0)).norm() < 0.4 * h);
    CHECK((chain.back() - at(1)).norm() < 0.4 * h);
}

TEST_CASE("tips, loops and ends that run along the edge stay where they are") {
    const Points inside{{0.3, 8 * h}, {0.4, 0.5}, {0.6, 0.6}};
    CHECK(reached(inside) == inside);
    const Points along{{0.3, 2 * h}, {0.5, 2 * h}, {0.7, 2 * h}};
    CHECK(reached(along) == along);
    const Points loop{{0.5, h}, {0.6, 0.2}, {0.4, 0.2}};
    CHECK(reached(loop, Closure::closed) == loop);
    CHECK(reached({}).empty());
}

TEST_CASE("reaching the edges needs a search of the same sites") {
    const Points two{{0, 0}, {1, 0}};
    CHECK_THROWS_WITH(faultline::reach_edges({two}, {}, faultline::NeighbourSearch<double>(two)),
                      StartsWith("search has 2"));
}

}  // namespace ends_tests
