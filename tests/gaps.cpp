#include "catch.hpp"
#include "support/detection.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace gaps_tests {

using faultline::Gaps;
using support::detect;
using support::Point;
using support::Result;
using support::sites_without;

support::Options with_gaps(Gaps gaps) {
    support::Options options;
    options.gaps = gaps;
    return options;
}

/// A thin lens along y = 0.5, which tapers to a point at both ends.
bool is_in_wing(const Point& p) { return std::abs(p.y() - 0.5) < 0.05 - 0.5 * (p.x() - 0.5) * (p.x() - 0.5); }

TEST_CASE("a fault in an empty strip lies along its higher side, its lower side or its middle") {
    const auto half_breadth = GENERATE(0.02, 0.03, 0.07);
    const auto [gaps, side] = GENERATE(table<Gaps, double>({{Gaps::high, 1}, {Gaps::low, -1}, {Gaps::centre, 0}}));
    CAPTURE(half_breadth, side);
    const auto in_strip = [&](const Point& p) { return std::abs(p.x() - support::Wave{}.x(p.y())) < half_breadth; };
    auto data =
        support::survey(support::wavy_step(), sites_without(support::uniform_sites(6400, 1), in_strip), {0.005, 0, 1});
    for (Point& point : data.faults[0].line) point.x() += side * half_breadth;
    const Result result = detect(data, with_gaps(gaps));
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).rms < 0.7);
    CHECK(support::score(result, data).recall > 0.85);
    CHECK(result.faults[0].width == 0);
    CHECK(result.faults[0].uncertainty > 0.25 * half_breadth);
    CHECK(result.faults[0].length_in_gaps > 0.7 * result.faults[0].length());
}

TEST_CASE("a fault among samples owes nothing to gaps") {
    const Result result = detect(support::small_survey());
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].length_in_gaps == 0);
}

TEST_CASE("a shock ends on a wall, and nothing is traced through the body") {
    const auto sites = GENERATE(support::lattice_sites(6400), support::uniform_sites(6400, 2));
    const auto pressure = [](double x, double y) {
        return y > 0.5 && x < 0.6 ? -std::pow((std::max)(0.0, x - 0.2), 2) * (1.2 - y) : 0;
    };
    const support::Surface flow{pressure, {{faultline::FaultKind::jump, {{0.6, 0.545}, {0.6, 1}}}}};
    const auto data = support::survey(flow, sites_without(sites, is_in_wing));
    const Result result = detect(data, with_gaps(Gaps::wall));
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).hausdorff < 1);
}

TEST_CASE("a difference across a wall is no fault, even where the body tapers") {
    const auto lift = [](double x, double y) {
        return std::copysign(1.0, y - 0.5) *
               std::pow((std::max)(0.0, 0.08 - (x - 0.5) * (x - 0.5) - (y - 0.5) * (y - 0.5)), 3);
    };
    const auto data = support::survey({lift, {}}, sites_without(support::lattice_sites(10000), is_in_wing));
    CHECK_FALSE(detect(data).faults.empty());
    CHECK(detect(data, with_gaps(Gaps::wall)).faults.empty());
}

TEST_CASE("neither chance holes nor a coarser patch of mesh are walls") {
    const unsigned seed = GENERATE(1U, 2U, 3U);
    CHECK(detect(support::usual_survey(support::wavy_step(), seed), with_gaps(Gaps::wall)).faults.size() == 1);

    const auto is_fine = [](const Point& p) { return std::abs(p.y() - 0.5) < 0.11; };
    auto sites = sites_without(support::lattice_sites(1681), is_fine);
    const auto fine = sites_without(support::lattice_sites(25921), std::not_fn(is_fine)).points;
    sites.points.insert(sites.points.end(), fine.begin(), fine.end());
    CHECK(detect(support::survey(support::wavy_step(), sites), with_gaps(Gaps::wall)).faults.size() == 1);
}

TEST_CASE("a wall does not run on past its corner along the rim of a shadow") {
    const auto is_roof = [](const Point& p) { return (p - Point(0.45, 0.45)).cwiseAbs().maxCoeff() < 0.17; };
    const auto is_shadow = [&](const Point& p) { return !is_roof(p) && p.minCoeff() > 0.28 && p.maxCoeff() < 0.76; };
    const auto heights = [&](double x, double y) { return support::step(is_roof({x, y}), 10); };
    const Result result =
        detect(support::survey({heights, {}}, sites_without(support::uniform_sites(6400, 1), is_shadow), {0.03, 0, 1}));
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].length() == Approx(4 * 0.34).epsilon(0.1));
    for (const auto& station : result.faults[0].profile)
        CHECK(station.position.maxCoeff() < 0.62 + 2 * support::usual_spacing);
}

TEST_CASE("a curve does not jut out of a ragged outline") {
    // Two tongues of data, one on each side of the fault, with a bay between them.
    const auto is_outside = [](const Point& p) { return p.y() > 0.6 && std::abs(p.x() - 0.5) < 2 * (p.y() - 0.6); };
    const auto heights = [](double x, double) { return std::tanh((x - 0.5) / 0.03); };
    const auto sites = sites_without(support::lattice_sites(14400), is_outside);
    const Result result = detect(support::survey({heights, {}}, sites, {0.01, 0, GENERATE(1U, 2U, 3U)}));
    REQUIRE(result.faults.size() == 1);
    CHECK_THAT((std::max)(result.faults[0].curve(0).y(), result.faults[0].curve(1).y()), WithinAbs(0.6, 0.035));
}

TEST_CASE("the paper's method takes no gaps") {
    auto options = support::Options::paper(1);
    options.gaps = Gaps::wall;
    CHECK_THROWS_WITH(detect(support::small_survey(), options), ContainsSubstring("options.gaps"));
}

}  // namespace gaps_tests
