// Values that come in steps: those of rounding are no faults, and those between classes are.
#include "catch.hpp"
#include "support/detection.hpp"

#include <faultline/detail/survey/last_digit.hpp>
#include <faultline/detail/survey/level.hpp>

#include <algorithm>
#include <cmath>

namespace rounding_tests {

using support::detect;
using support::Result;
using support::usual_survey;

TEST_CASE("rounded values make no terraces, and hide no larger jump") {
    const double unit = GENERATE(0.002, 0.01, 0.03);
    CAPTURE(unit);
    for (const auto& surface : {support::Surface{support::hills, {}}, support::wavy_step()}) {
        auto data = usual_survey(surface, 12);
        data.values = (data.values / unit).array().round() * unit;
        const auto score = support::score(detect(data), data);
        CHECK(score.curves == surface.faults.size());
        CHECK(score.matches());
    }
}

TEST_CASE("a mask and a map of classes keep their steps") {
    auto mask = support::ring(), classes = support::t_junction();
    mask.f = [f = mask.f](double x, double y) { return f(x, y) - support::hills(x, y) > 0.1 ? 1.0 : 0.0; };
    classes.f = [f = classes.f](double x, double y) { return std::round(4 * (f(x, y) - support::hills(x, y))); };
    for (const auto& surface : {mask, classes}) {
        const auto data = usual_survey(surface, 13);
        const auto score = support::score(detect(data), data);
        CHECK(score.curves == surface.faults.size());
        CHECK(score.matches());
    }
}

TEST_CASE("a staircase is taken for rounding unless its values are said to be exact") {
    const auto data =
        support::survey({[](double x, double) { return std::floor(10 * x); }, {}}, support::uniform_sites(10000, 14));
    CHECK(detect(data).faults.empty());
    support::Options exact;
    exact.noise = 0;
    CHECK(detect(data, exact).faults.size() == 9);
}

TEST_CASE("steps that grow with the value, as a depth camera's do, are rounding") {
    const auto depth = [](double x, double y) {
        return 350 / std::round(x > support::Wave{}.x(y) ? 150 + 25 * y + 6 * x : 330 + 12 * x + 4 * y);
    };
    const auto data = support::survey({depth, support::wavy_step().faults}, support::lattice_sites(22500));
    const Result result = detect(data);
    CHECK(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
}

TEST_CASE("many ordered classes with irregular values keep their steps") {
    const auto stratum = [](double x, double) {
        const double k = std::floor(12 * (std::min)(x, 0.999));
        return k + 0.45 * std::sin(k * k);
    };
    CHECK(detect(support::survey({stratum, {}}, support::uniform_sites(14400, 5))).faults.size() == 11);
}

TEST_CASE("the last digit of a float or of a printed number is known without a terrace") {
    const auto last_digit = [](double (*kept)(double), double at) {
        auto data = usual_survey({[](double x, double y) { return 300 + 20 * x + y; }, {}}, 1);
        data.values = data.values.unaryExpr(kept);
        const faultline::Samples<double> samples(data.sites, data.values);
        const auto unit = double(samples.frame().value_unit);
        const faultline::detail::Level level(samples, 1);
        return faultline::detail::LastDigit(level.fields.front(), unit).at(at / unit) * unit;
    };
    CHECK(last_digit([](double f) { return f; }, 300) == 0);
    CHECK(last_digit([](double f) { return double(float(f)); }, 256) == 0x1p-15);
    CHECK(last_digit([](double f) { return std::round(f * 1e6) / 1e6; }, 300) == Approx(1e-6));
    CHECK(last_digit([](double f) { return std::round(f * 10) / 10; }, 300) == 0);  // that may be a jump
}

TEST_CASE("a terrace of the last digit on a flat top is no fault") {
    const auto f = [](double x, double y) {
        const double r = std::hypot(x - 0.5, y - 0.5) / 0.07;
        return 300 - 1.5e-5 * r * r - 0.3 * std::pow((std::max)(r - 2, 0.0), 3);
    };
    auto data = support::survey({f, {}}, support::lattice_sites(10'000));
    data.values = data.values.cast<float>().cast<double>();
    CHECK(detect(data).faults.empty());
}

}  // namespace rounding_tests
