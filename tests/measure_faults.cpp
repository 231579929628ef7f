// The throw along curves that the caller gives.
#include <faultline/measure_faults.hpp>

#include "catch.hpp"
#include "support/textures.hpp"
#include "support/tiling.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace measure_tests {

using support::Fault;
using support::Point;
using support::Result;
using support::Survey;
using support::usual_spacing;
using Chain = faultline::Chain<double>;

Result measure(const Survey& survey, const std::vector<Chain>& curves, const support::Options& options = {}) {
    return faultline::measure_faults<double>(survey.sites, survey.values, curves, options);
}

struct Misses {
    double rms = 0, error = 0, outside = 0;  // the last is the share beyond two errors
};

Misses misses_of(const Fault& fault, const std::function<double(const Point&)>& exact) {
    Misses misses;
    const double share = 1 / double(fault.profile.size());
    for (const auto& station : fault.profile) {
        const double miss = station.left - station.right - exact(station.position);
        misses.rms += share * miss * miss;
        misses.error += share * station.jump_error * station.jump_error;
        misses.outside += share * double(!(std::abs(miss) <= 2 * station.jump_error));
    }
    return {std::sqrt(misses.rms), std::sqrt(misses.error), misses.outside};
}

/// Along y = 0.5, a throw that goes from -0.2 to 0.2.
Survey scissors(double width = 1e-9) {
    const auto f = [=](double x, double y) {
        return support::hills(x, y) + 0.4 * (x - 0.5) * std::clamp((y - 0.5) / width + 0.5, 0.0, 1.0);
    };
    return support::usual_survey({f, {}}, 1, {0.01, 0, 1});
}

TEST_CASE("a throw that changes sign is measured along a line that is drawn a little off") {
    const double y = 0.5 + GENERATE(-3, 0, 3) * usual_spacing, width = GENERATE(1e-9, 6 * usual_spacing);
    CAPTURE(y, width);
    const Result result = measure(scissors(width), {{{{0.02, y}, {0.98, y}}}});
    REQUIRE(result.faults.size() == 1);
    const Misses misses = misses_of(result.faults[0], [](const Point& p) { return 0.4 * (p.x() - 0.5); });
    CHECK(misses.rms < 0.015);
    CHECK(misses.outside < 0.1);
    CHECK(misses.error < 0.02);
    CHECK(result.faults[0].profile.size() > 20);
}

TEST_CASE("given curves keep their order, their direction and their vertices") {
    const Survey survey = support::usual_survey(support::wavy_step(0.2), 2);
    const support::Wave wave;
    const std::vector<Chain> curves{
        {{{0.1, 0.1}, {0.2, 0.5}, {0.1, 0.6}}}, {wave.line(0.1, 0.9)}, {wave.line(0.9, 0.1)}};
    const Result result = measure(survey, curves);
    REQUIRE(result.faults.size() == 3);
    CHECK(std::abs(result.faults[0].typical_jump) < 0.003);
    CHECK(result.faults[1].typical_jump == Approx(-0.2).epsilon(0.02));
    CHECK(result.faults[1].largest_jump == Approx(-0.2).epsilon(0.05));
    CHECK(result.faults[2].typical_jump == Approx(0.2).epsilon(0.02));
    for (std::size_t c = 0; c < curves.size(); ++c) {
        const Fault& fault = result.faults[c];
        CHECK((fault.curve(0) - curves[c].points.front()).norm() < 1e-12);
        CHECK(fault.profile.front().t == 0);
        CHECK(fault.profile.back().t == 1);
        for (const auto& station : fault.profile)
            CHECK(support::distance_to_line(station.position, curves[c].points) < 1e-9);
    }
}

TEST_CASE("a closed curve is measured all round") {
    const Survey survey = support::usual_survey(support::ring(), 3, {0.005, 0, 3});
    const Result found = support::detect(survey);
    REQUIRE(found.faults.size() == 1);
    const Result result = measure(survey, {{found.faults[0].polyline(1e-3), faultline::Closure::closed}});
    CHECK(result.faults[0].closed());
    CHECK(misses_of(result.faults[0], [&](const Point&) { return found.faults[0].typical_jump; }).rms < 0.01);
}

TEST_CASE("a ring of eight spacings has room for its inner side") {
    const Point centre(0.5, 0.5);
    const auto f = [&](double x, double y) { return support::step((Point(x, y) - centre).norm() < 0.1, 0.2); };
    const Result result = measure(support::usual_survey({f, {}}, 4, {0.002, 0, 4}),
                                  {{support::arc(centre, 0.1), faultline::Closure::closed}});
    CHECK(std::abs(result.faults[0].typical_jump) == Approx(0.2).epsilon(0.02));
    CHECK(result.faults[0].jump_error < 0.005);
}

TEST_CASE("jitter in half of a curve moves no station along it") {
    Chain curve;
    for (int k = 10; k <= 490; ++k) curve.points.emplace_back(k / 500.0, 0.5 + (k < 250 ? 0.002 * (k % 2) : 0));
    const Result result = measure(scissors(), {curve});
    CHECK(misses_of(result.faults[0], [](const Point& p) { return 0.4 * (p.x() - 0.5); }).rms < 0.012);
}

TEST_CASE("a line that did not move has no throw, with an error that holds in correlated noise") {
    const double length = GENERATE(0.0, 2.0);
    CAPTURE(length);
    const Survey survey = support::raster_survey(0.1 * support::blurred_noise(240, length, 4));
    const Result result = measure(survey, {{{{0, 60}, {239, 60}, {239, 61}}}, {{{0, 170}, {239, 180}}}});
    const Misses misses = misses_of(result.faults[1], [](const Point&) { return 0; });
    CHECK(misses.outside < 0.1);
    CHECK(misses.error < 2 * misses.rms);
}

TEST_CASE("stations and curves beyond the samples have no throw") {
    const Result result = measure(scissors(), {{{{-1e6, 0.5}, {1e6, 0.5}}}, {{{5, 5}, {6, 6}}}});
    REQUIRE(result.faults.size() == 2);
    int measured = 0;
    for (const auto& station : result.faults[0].profile) {
        const double x = station.position.x(), jump = station.left - station.right;
        if (x < -0.05 || x > 1.05) CHECK(std::isnan(jump));
        if (x > 0.05 && x < 0.95) measured += int(std::abs(jump - 0.4 * (x - 0.5)) < 0.05);
    }
    CHECK(measured > 30);
    CHECK(std::isnan(result.faults[1].typical_jump));
    CHECK(result.faults[1].length() == Approx(std::sqrt(2.0)));
}

TEST_CASE("curves are measured in tiles as at once") {
    const Survey survey = scissors();
    const std::vector<Chain> curves{{{{0, 0.51}, {1, 0.51}}}, {{{5, 5}, {6, 6}}}};
    faultline::SoloTeam team;
    const auto rows = faultline::detail::rows_of<double>(survey.sites, survey.values);
    const auto tiled = faultline::detail::detect_in_tiles<double>(rows, {}, {0.4}, team, curves);
    CHECK(tiled.tiles > 1);
    REQUIRE(tiled.result.faults.size() == 2);
    CHECK(tiled.result.faults[0].largest_jump == Approx(measure(survey, curves).faults[0].largest_jump).epsilon(1e-3));
    CHECK(std::isnan(tiled.result.faults[1].typical_jump));
}

TEST_CASE("curves that cannot be measured are refused, by cause") {
    const Survey survey = scissors();
    const Chain good{{{0, 0.5}, {1, 0.5}}};
    CHECK_THROWS_WITH(measure(survey, {good, {{{0.5, 0.5}, {0.5, 0.5}}}}), StartsWith("curves[1] needs 2 distinct"));
    CHECK_THROWS_WITH(measure(survey, {{{{0, 0}, {1, 1}, {0, 0}}, faultline::Closure::closed}}),
                      StartsWith("curves[0] needs 3 distinct"));
    CHECK_THROWS_WITH(measure(survey, {{{{0, 0}, {std::nan(""), 1}}}}),
                      StartsWith("curves[0].points[1] must be finite"));
    CHECK_THROWS_WITH(measure(survey, {{{{500, 0}, {501, 1}}}}), StartsWith("no curve has samples on both sides"));
    CHECK_THROWS_WITH(measure(survey, {good}, support::Options::paper(1)), StartsWith("Method::paper"));
    CHECK_THROWS_WITH(measure(survey, {{{{1e300, 0.5}, {0, 0.5}}}}), EndsWith("far from the samples"));
    CHECK(measure(survey, {}).faults.empty());
}

TEST_CASE("along no fault, in ground that is rough over some spacings, the errors cover the throw") {
    double stations = 0, misses = 0;
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        const Result result =
            measure(support::raster_survey(support::blurred_noise(200, 5, seed)), {{{{0, 100}, {199, 100}}}});
        for (const auto& station : result.faults.at(0).profile)
            ++stations, misses += double(std::abs(station.jump) > 2 * station.jump_error);
    }
    CHECK(misses < 0.1 * stations);
}

}  // namespace measure_tests
