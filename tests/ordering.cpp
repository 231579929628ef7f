#include <faultline/ordering.hpp>

#include "catch.hpp"
#include "support/scoring.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ordering_tests {

using faultline::Closure;
using support::Point;
using support::Points;
using Chains = std::vector<faultline::Chain<double>>;

// Lengths here are in units of h.
Chains ordered(const Points& points) { return faultline::order_points(points, std::vector<double>(points.size(), 1)); }

/// Two points for each h along the lines, a little astray and in random order.
Points strewn(const std::vector<Points>& lines) {
    support::Random random(3);
    Points points;
    for (const Points& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const int count = int(2 * (line[i] - line[i - 1]).norm());
            for (int k = 0; k <= count; ++k) {
                const Point error = 0.3 * (random.point() - Point(0.5, 0.5));
                points.push_back(line[i - 1] + (line[i] - line[i - 1]) * k / count + error);
            }
        }
    }
    random.shuffle(points);
    return points;
}

double hausdorff(const Chains& chains, const std::vector<Points>& lines) {
    support::Survey exact{{}, {}, support::constant_spacing(1), {}};
    for (const Points& line : lines) exact.faults.push_back({faultline::FaultKind::jump, line});
    return support::score(chains, exact).hausdorff;
}

TEST_CASE("ordering follows a spiral from end to end") {
    const auto spiral = [](double t) -> Point { return (8 + 20 * t) * Point(std::cos(12 * t), std::sin(12 * t)); };
    const std::vector<Points> lines{support::trace(spiral, 60)};
    const Chains chains = ordered(strewn(lines));
    REQUIRE(chains.size() == 1);
    CHECK(chains[0].closure == Closure::open);
    CHECK(hausdorff(chains, lines) < 0.7);
}

TEST_CASE("ordering closes a loop around corners") {
    const std::vector<Points> lines{support::Footprint{{0, 0}, {15, 6}, GENERATE(0.0, 0.4, 1.0)}.outline()};
    const Chains chains = ordered(strewn(lines));
    REQUIRE(chains.size() == 1);
    CHECK(chains[0].closure == Closure::closed);
    CHECK(chains[0].points.front() != chains[0].points.back());
    CHECK(hausdorff(chains, lines) < 1.5);
}

TEST_CASE("ordering bridges a short gap in line, but not a long one or a step sideways") {
    const Points left{{0, 0}, {30, 0}};
    CHECK(ordered(strewn({left, {{36, 0}, {60, 0}}})).size() == 1);
    CHECK(ordered(strewn({left, {{42, 0}, {60, 0}}})).size() == 2);
    CHECK(ordered(strewn({left, {{0, 5}, {30, 5}}})).size() == 2);
}

TEST_CASE("ordering covers a junction with two chains") {
    const std::vector<Points> lines{{{0, 0}, {40, 0}}, {{20, 0}, {24, 30}}};
    const Chains chains = ordered(strewn(lines));
    CHECK(chains.size() == 2);
    CHECK(hausdorff(chains, lines) < 2);
}

TEST_CASE("ordering drops strays") {
    const Points line{{0, 0}, {40, 10}};
    Points points = strewn({line, {{20, 30}, {23, 30}}});
    points.insert(points.end(), {{10, 7}, {-20, 0}, {50, 50}});
    CHECK(hausdorff(ordered(points), {line}) < 0.7);
    CHECK(ordered({}).empty());
    CHECK(ordered(Points(50, Point(1, 2))).empty());
}

TEST_CASE("ordering follows a spacing that grows a hundredfold") {
    Points points;
    std::vector<double> spacing;
    for (int i = 0; i <= 460; ++i) {
        points.emplace_back(std::exp(0.01 * i), 0);
        spacing.push_back(0.02 * points.back().x());
    }
    const Chains chains = faultline::order_points(points, spacing);
    REQUIRE(chains.size() == 1);
    const Points& chain = chains[0].points;
    CHECK(std::is_sorted(chain.begin(), chain.end(), [](const Point& a, const Point& b) { return a.x() < b.x(); }));
    CHECK(chain.front().x() == Approx(1).epsilon(0.01));
    CHECK(chain.back().x() == Approx(points.back().x()).epsilon(0.01));
}

TEST_CASE("ordering does not depend on the order of the points") {
    Points points = support::uniform_sites(900, 5).points;
    for (Point& p : points) p *= 30;
    const Chains before = ordered(points);
    support::Random(6).shuffle(points);
    const Chains after = ordered(points);
    REQUIRE_FALSE(before.empty());
    REQUIRE(before.size() == after.size());
    for (std::size_t i = 0; i < before.size(); ++i) CHECK(before[i].points == after[i].points);
}

TEST_CASE("ordering works in float, and refuses misuse") {
    faultline::Points<float> points;
    for (int i = 0; i < 40; ++i) points.emplace_back(float(i), float(i));
    CHECK(faultline::order_points(points, std::vector<float>(40, 2)).size() == 1);
    CHECK_THROWS_WITH(faultline::order_points(points, {1.0F}), ContainsSubstring("spacing must have 40"));
    CHECK_THROWS_WITH(ordered({{support::infinity, 0}}), ContainsSubstring("points[0]"));
}

}  // namespace ordering_tests
