// Faults that are short, close or small, but plain to see.
#include "catch.hpp"
#include "support/detection.hpp"
#include "support/textures.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>

namespace short_fault_tests {

using support::detect;
using support::FaultKind;
using support::Point;
using support::Result;
using support::Survey;

/// Faults along x, 45 spacings long, on ground with a relief of 1. Each is an elastic crack with a throw of 10.
Survey with_short_faults(const std::vector<Point>& middles, std::uint64_t seed) {
    constexpr double half_length = 22.5, largest_throw = 10, faint_ends = 0.15;
    Survey survey = support::raster_survey(support::blurred_noise(150, 4, seed));
    for (const Point& middle : middles) {
        for (Eigen::Index i = 0; i < survey.values.size(); ++i) {
            const Point p = survey.sites.row(i).transpose() - middle;
            const std::complex<double> z(p.x() / half_length, p.y() / half_length);
            survey.values(i) +=
                std::copysign(largest_throw / 2, p.y()) * (std::sqrt(1.0 - z * z).real() - std::abs(z.imag()));
        }
        const Point half(half_length, 0);
        survey.faults.push_back({FaultKind::jump, {middle - half, middle + half}, faint_ends});
    }
    return survey;
}

TEST_CASE("a short fault with a throw of ten times the relief is found") {
    const Survey survey = with_short_faults({{75, 74.5}}, GENERATE(1U, 2U));
    const auto score = support::score(detect(survey), survey);
    CHECK(score.curves == 1);
    CHECK(score.recall > 0.95);
    CHECK(score.precision > 0.95);
}

TEST_CASE("four short faults side by side are four curves") {
    const Survey survey = with_short_faults({{70, 37.5}, {80, 62.5}, {70, 87.5}, {80, 112.5}}, GENERATE(3U, 4U));
    const auto score = support::score(detect(survey), survey);
    CHECK(score.curves == 4);
    CHECK(score.recall > 0.95);
    CHECK(score.precision > 0.95);
}

TEST_CASE("a zone whose slip swings along it is one curve, which does not wander where the slip is least") {
    Survey survey = support::raster_survey(0.06 * support::blurred_noise(200, 2, GENERATE(1U, 2U)));
    for (Eigen::Index i = 0; i < survey.values.size(); ++i)
        survey.values(i) +=
            (1 + 0.6 * std::sin(survey.sites(i, 0) / 10)) * std::tanh((survey.sites(i, 1) - 99.5) / 5) / 2;
    survey.faults.push_back({FaultKind::jump, {{0, 99.5}, {199, 99.5}}});
    const auto score = support::score(detect(survey), survey);
    CHECK(score.curves == 1);
    CHECK(score.hausdorff < 2.5);
}

TEST_CASE("a horst is two curves") {
    const double breadth = GENERATE(5.0, 10.0) * support::usual_spacing;
    CAPTURE(breadth);
    const support::Wave west{0.5 - breadth / 2, 0.05}, east{0.5 + breadth / 2, 0.05};
    const auto f = [=](double x, double y) {
        return support::hills(x, y) + support::step(x > west.x(y) && x < east.x(y), 0.2);
    };
    const Survey survey =
        support::usual_survey({f, {{FaultKind::jump, west.line()}, {FaultKind::jump, east.line()}}}, 5, {0.01, 0, 5});
    const Result result = detect(survey);
    REQUIRE(result.faults.size() == 2);
    CHECK(support::score(result, survey).matches());
    CHECK(result.faults[0].tangent(0.5).dot(result.faults[1].tangent(0.5)) < 0);
}

TEST_CASE("each small house of a village is one loop") {
    // The houses are about 10 by 7 spacings.
    const auto seed = GENERATE(6U, 7U);
    const Survey survey =
        support::survey(support::town(6, seed), support::uniform_sites(11'000, seed), {0.01, 0, seed});
    const Result result = detect(survey);
    CHECK(support::score(result, survey).matches());
    CHECK(result.faults.size() == 36);
    CHECK(std::count_if(result.faults.begin(), result.faults.end(), [](const auto& f) { return f.closed(); }) == 36);
}

}  // namespace short_fault_tests
