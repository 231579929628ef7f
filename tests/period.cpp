#include "catch.hpp"
#include "support/tiling.hpp"

#include <faultline/measure_faults.hpp>

#include <cmath>
#include <limits>

namespace period_tests {

using support::Fault;
using support::Options;
using support::pi;
using support::Result;
using support::Surface;
using support::Survey;

Options with_period(double period = 2 * pi) {
    Options options;
    options.period = period;
    return options;
}

/// Some eight fringes, and a fault whose throw is given along y.
template <class Throw>
Survey interferogram(const Throw& throw_at, double noise,
                     const support::Sites& sites = support::uniform_sites(14'400, 1)) {
    const auto phase = [=](double x, double y) {
        return 30 * x + 20 * y * y + support::step(x > support::Wave().x(y), throw_at(y));
    };
    Survey survey = support::survey({phase, support::wavy_step().faults}, sites, {noise});
    for (double& value : survey.values) value = std::remainder(value, 2 * pi);
    return survey;
}

Survey interferogram_with(double jump, double noise) {
    return interferogram([=](double /*y*/) { return jump; }, noise);
}

TEST_CASE("fringes are no faults, and the fault across them is found whole") {
    const double noise = GENERATE(0.0, 0.3);
    CHECK(support::detect(interferogram_with(0, noise), with_period()).faults.empty());
    const Survey survey = interferogram_with(2, noise);
    const Result result = support::detect(survey, with_period());
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, survey).matches());
    CHECK(result.faults[0].typical_jump == Approx(2).margin(0.08));
    CHECK(result.period_start == Approx(-pi));
    CHECK_FALSE(result.suggested_period);
    for (const auto& station : result.faults[0].profile) {
        CHECK(std::abs(station.left) <= pi);
        CHECK(std::abs(station.right) <= pi);
        CHECK(std::remainder(station.left - station.right, 2 * pi) == Approx(station.jump));
    }
}

TEST_CASE("a jump is taken the short way round") {
    CHECK(support::detect(interferogram_with(5, 0.1), with_period()).faults.at(0).typical_jump ==
          Approx(2 * pi - 5).margin(0.05));
}

TEST_CASE("a throw that passes half a period does not break its curve") {
    const Survey survey = interferogram([](double y) { return 1.5 + 3.3 * y; }, 0.15);
    const Result result = support::detect(survey, with_period());
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, survey).matches());
    CHECK(result.faults[0].largest_jump == Approx(pi).margin(0.1));

    Eigen::MatrixX2d both(survey.values.size(), 2);
    both << survey.values, survey.values.unaryExpr([](double phase) { return std::remainder(phase + 1, 2 * pi); });
    CHECK(faultline::detect_faults<double>(survey.sites, both, with_period()).faults.size() == 1);
}

TEST_CASE("a faint fault shows through fringes under a blur") {
    const Survey survey = interferogram_with(0.7, 0.3);
    const Result result = support::detect(survey, with_period());
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, survey).matches());
}

TEST_CASE("bearings that were read twice, on either side of north, are merged the short way") {
    const auto bearing = [](double x, double y) { return support::step(x > support::Wave().x(y), 50) + 0.5 * y; };
    Survey survey = support::usual_survey({bearing, support::wavy_step().faults}, 1, {0.1});
    const Eigen::ArrayXd once = survey.values;
    survey.sites = survey.sites.replicate(2, 1).eval();
    survey.values.resize(2 * once.size());
    survey.values << once + 2, (once < 2).select(once + 178, once - 2);
    const Result result = support::detect(survey, with_period(180));
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].typical_jump == Approx(50).margin(0.5));
    CHECK(result.period_start == 0);
}

TEST_CASE("wrapped values are measured along a given curve, with a sign") {
    const double jump = GENERATE(2.0, 3.14);
    const Survey survey = interferogram_with(jump, 0.1);
    const faultline::Chain<double> upwards{support::Wave().line()};  // so the raised side is on the right
    const Result result = faultline::measure_faults<double>(survey.sites, survey.values, {upwards}, with_period());
    CHECK(std::remainder(result.faults.at(0).typical_jump + jump, 2 * pi) == Approx(0).margin(0.05));
}

TEST_CASE("tiles find in wrapped values what one run finds") {
    const auto is_in_strip = [](const support::Point& p) { return std::abs(p.x() - support::Wave().x(p.y())) < 0.03; };
    const Survey survey =
        interferogram([](double /*y*/) { return 2; }, 0.2, support::sites_where(490'000, 1, is_in_strip));
    const support::Tiled tiled = support::detect_in_tiles(survey, {0.21}, with_period());
    CHECK(tiled.tiles > 2);
    REQUIRE(tiled.result.faults.size() == 1);
    CHECK(support::compared(tiled.result, support::detect(survey, with_period()), survey.spacing).hausdorff < 0.1);
    CHECK(tiled.result.period == 2 * pi);
}

TEST_CASE("wrapped values without a period suggest one, and a map of two classes does not") {
    const Result result = support::detect(interferogram_with(0, GENERATE(0.0, 0.3)));
    CHECK(result.suggested_period.value_or(0) == Approx(2 * pi).epsilon(0.01));

    const auto stripes = [](double x, double /*y*/) { return support::step(std::sin(20 * x) > 0, 1); };
    const Result classes = support::detect(support::usual_survey({stripes, {}}, 1));
    CHECK(classes.faults.size() == 6);
    CHECK_FALSE(classes.suggested_period);
}

TEST_CASE("a period must be positive, and suits neither a vector nor the published method") {
    const Survey survey = support::small_survey();
    const double period = GENERATE(0.0, -1.0, std::numeric_limits<double>::quiet_NaN(), support::infinity);
    CHECK_THROWS_WITH(support::detect(survey, with_period(period)),
                      ContainsSubstring("options.period must be positive"));
    Options options = with_period();
    options.vector = true;
    CHECK_THROWS_WITH(support::detect(survey, options), ContainsSubstring("does not wrap"));
    options = Options::paper(1);
    options.period = 1;
    CHECK_THROWS_WITH(support::detect(survey, options), ContainsSubstring("no wrapped values"));
}

}  // namespace period_tests
