#include "catch.hpp"
#include "support/detection.hpp"
#include "support/tiling.hpp"

#include <algorithm>
#include <cmath>

namespace cut_offs_tests {

using support::detect;
using support::Fault;
using support::Point;
using support::Result;
using Station = faultline::Station<double>;

constexpr double h = support::usual_spacing;

/// A step of 1 up to the north, over `width` about y = 0.5, in ground that slopes that way.
support::Surface bank(double width, double slope) {
    return {[=](double /*x*/, double y) { return slope * y + std::clamp(0.5 + (y - 0.5) / width, 0.0, 1.0); }, {}};
}

Fault only_fault(const Result& result) {
    REQUIRE(result.faults.size() == 1);
    return result.faults[0];
}

TEST_CASE("cut-offs: they have the heights of the edges of a ramp, at once and in tiles") {
    const auto [width, slope] = GENERATE(table<double, double>({{5 * h, 2}, {1e-9, 4}, {1e-9, -4}}));
    const auto data = support::usual_survey(bank(width, slope), 1);
    support::Tiles tiling;
    tiling.side = 0.55;
    const Fault fault =
        only_fault(GENERATE(false, true) ? support::detect_in_tiles(data, tiling).result : detect(data));
    CHECK_THAT(fault.heave, WithinAbs(width, 0.5 * h));
    for (const Station& station : fault.profile) {
        CHECK_THAT(station.top, WithinAbs(1 + slope * (station.position.y() + station.heave / 2), 0.01));
        CHECK_THAT(station.foot, WithinAbs(slope * (station.position.y() - station.heave / 2), 0.01));
    }
}

TEST_CASE("cut-offs: an empty strip keeps its throw, and is the heave if the curve is centred") {
    const auto gaps = GENERATE(faultline::Gaps::centre, faultline::Gaps::high);
    const auto in_strip = [](const Point& p) { return std::abs(p.y() - 0.5) < 4 * h; };
    support::Options options;
    options.gaps = gaps;
    const auto sites = support::sites_without(support::uniform_sites(support::usual_count, 1), in_strip);
    const Fault fault = only_fault(detect(support::survey(bank(1e-9, 0), sites, {0.005}), options));
    CHECK_THAT(fault.heave, WithinAbs(gaps == faultline::Gaps::centre ? 8 * h : 0, 0.7 * h));
    for (const Station& station : fault.profile) CHECK_THAT(station.top - station.foot, WithinAbs(1, 0.05));
}

TEST_CASE("cut-offs: a side that is continued across a strip does not leave the range of the samples") {
    const support::Surface ditch{[](double /*x*/, double y) { return y > 0.5 ? 1 : 6 * (0.44 - y); }, {}};
    const auto in_shadow = [](const Point& p) { return p.y() > 0.44 && p.y() < 0.5; };
    const auto sites = support::sites_without(support::uniform_sites(support::usual_count, 1), in_shadow);
    const Fault fault = only_fault(detect(support::survey(ditch, sites, {0.002})));
    CHECK(fault.profile[fault.profile.size() / 2].right < -0.25);
    for (const Station& station : fault.profile) CHECK(station.foot > -0.1);
}

TEST_CASE("strike: a jump faces to its right, and a crease has the lesser of two") {
    const double strike = GENERATE(20.0, 110.0, 250.0, 340.0);
    const Point down(std::cos(strike * support::pi / 180), -std::sin(strike * support::pi / 180));
    const auto across = [&](double x, double y) { return down.dot(Point(x - 0.5, y - 0.5)); };
    const support::Surface scarp{[&](double x, double y) { return support::step(across(x, y) < 0, 1); }, {}};
    CHECK_THAT(only_fault(detect(support::usual_survey(scarp, 1))).strike, WithinAbs(strike, 1));

    const support::Surface valley{[&](double x, double y) { return std::abs(across(x, y)); }, {}};
    const Fault crease =
        only_fault(detect(support::usual_survey(valley, 1), support::looking_for(faultline::Kinds::creases)));
    CHECK_THAT(crease.strike, WithinAbs(std::fmod(strike, 180), 1));
    CHECK(crease.heave == 0);
}

TEST_CASE("strike: it is taken with y times the aspect, and a loop has none") {
    auto data = support::usual_survey({[](double x, double y) { return support::step(y > x, 1); }, {}}, 1);
    data.sites.col(1) /= 100;
    support::Options options;
    options.aspect = 100;
    CHECK_THAT(only_fault(detect(data, options)).strike, WithinAbs(45, 1));
    CHECK(std::isnan(only_fault(detect(support::usual_survey(support::ring(), 1))).strike));
}

}  // namespace cut_offs_tests
