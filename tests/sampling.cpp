#include "catch.hpp"
#include "support/detection.hpp"

#include <cmath>
#include <cstddef>
#include <optional>

namespace sampling_tests {

using faultline::FaultKind;
using support::detect;
using support::Point;
using support::Result;

support::Options with_aspect(std::optional<double> aspect) {
    support::Options options;
    options.aspect = aspect;
    return options;
}

support::Survey stretched(support::Survey data, double y_unit) {
    data.sites.col(1) *= y_unit;
    return data;
}

TEST_CASE("an aspect gives the faults of the sweep in a common unit, in the caller's own units") {
    const double y_unit = GENERATE(65536.0, 1 / 65536.0);
    const auto data = support::small_survey();
    const Result plain = detect(data), swept = detect(stretched(data, y_unit), with_aspect(1 / y_unit));
    REQUIRE(swept.faults.size() == 1);
    CHECK(swept.aspect == 1 / y_unit);
    CHECK(swept.spacing == plain.spacing);
    CHECK(swept.faults[0].length() == plain.faults[0].length());
    const auto line = plain.faults[0].polyline(1e-4), swept_line = swept.faults[0].polyline(1e-4);
    REQUIRE(swept_line.size() == line.size());
    for (std::size_t k = 0; k < line.size(); ++k) CHECK(swept_line[k] == Point(line[k].x(), y_unit * line[k].y()));
    const Point tangent = plain.faults[0].tangent(0.3);
    CHECK(swept.faults[0].tangent(0.3).isApprox(Point(tangent.x(), y_unit * tangent.y()).normalized()));
}

TEST_CASE("the chosen aspect makes the box of scattered sites square, and the cells of a lattice") {
    const Result scattered = detect(stretched(support::small_survey(), 5e4), with_aspect(std::nullopt));
    CHECK_THAT(scattered.aspect * 5e4, WithinAbs(1, 0.01));
    CHECK(scattered.faults.size() == 1);

    auto sites = support::lattice_sites(3600);
    sites.points.resize(60 * 20);
    const Result lattice = detect(stretched(support::survey(support::wavy_step(), sites), 5e4), with_aspect({}));
    CHECK_THAT(lattice.aspect * 5e4, WithinAbs(1, 1e-9));
}

TEST_CASE("an aspect is suggested for a sweep, but not for a corridor or for survey lines") {
    const auto sites = GENERATE(support::uniform_sites(3600, 1), support::lattice_sites(3600));
    const auto sweep = stretched(support::survey(support::wavy_step(), sites), 5e4);
    const auto suggested = detect(sweep).suggested_aspect;
    CHECK_THAT(suggested.value_or(0) * 5e4, WithinAbs(1, 0.01));
    CHECK_FALSE(detect(sweep, with_aspect(suggested)).suggested_aspect);

    CHECK_FALSE(detect(stretched(support::small_survey(), 0.05)).suggested_aspect);
    CHECK_FALSE(
        detect(support::survey(support::wavy_step(), support::survey_line_sites(3000, 1, 30))).suggested_aspect);
}

TEST_CASE("an aspect must be positive, and leave y finite") {
    const double aspect = GENERATE(0.0, -1.0, support::infinity, 1e308);
    CHECK_THROWS_WITH(detect(stretched(support::small_survey(), 100), with_aspect(aspect)),
                      ContainsSubstring("aspect"));
}

TEST_CASE("samples added along a boundary by bisection place it more finely") {
    const auto is_outside = [](const Point& p) { return (p - Point(0.5, 0.5)).norm() > 0.3; };
    auto sites = support::lattice_sites(400);
    const support::Points coarse = sites.points;
    for (const Point& in : coarse) {
        for (const Point& out : coarse) {
            if (is_outside(in) || !is_outside(out) || (in - out).norm() > 0.08) continue;
            Point a = in, b = out;
            for (int round = 0; round < 5; ++round) {
                sites.points.emplace_back((a + b) / 2);
                (is_outside(sites.points.back()) ? b : a) = sites.points.back();
            }
        }
    }
    const support::Surface outcome{[&](double x, double y) {
                                       return support::step(is_outside({x, y}), 1);
                                   },
                                   {{FaultKind::jump, support::arc({0.5, 0.5}, 0.3)}}};
    const auto data = support::survey(outcome, sites);
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).rms < 0.05);
}

TEST_CASE("bisection in each column of a small sweep does not hide the boundary") {
    const int rounds = GENERATE(3, 8, 12);
    const auto boundary = [](double x) { return 0.15 + 0.7 * x * x; };
    auto sites = support::lattice_sites(400);
    for (int column = 0; column < 20; ++column) {
        const double x = column / 19.0;
        double below = std::floor(19 * boundary(x)) / 19, above = below + 1 / 19.0;
        for (int round = 0; round < rounds; ++round) {
            const double y = sites.points.emplace_back(x, (below + above) / 2).y();
            (y > boundary(x) ? above : below) = y;
        }
    }
    const auto line = support::trace([&](double x) { return Point(x, boundary(x)); });
    const auto data = support::survey(
        {[&](double x, double y) { return support::step(y > boundary(x), 1); }, {{FaultKind::jump, line}}}, sites);
    CHECK(support::score(detect(data), data).hausdorff < 0.5);
}

TEST_CASE("a dense array among repeated stations keeps its samples") {
    auto sites = support::uniform_sites(1400, 6);
    for (std::size_t i = 0; i < 500; ++i) sites.points[500 + i] = sites.points[i] + Point(1e-5, 0);
    for (std::size_t i = 1000; i < 1400; ++i) sites.points[i] = Point(0.2, 0.2) + 0.002 * sites.points[i];
    CHECK_THAT(double(detect(support::survey(support::wavy_step(), sites)).counts.merged), WithinAbs(500, 5));
}

TEST_CASE("stations that are listed several times, a hair apart, are merged and keep their noise") {
    const Eigen::Index listings = GENERATE(2, 7);
    const auto once = support::survey(support::wavy_step(), support::uniform_sites(2000, 4), {0.01, 0, 4});
    auto data = once;
    support::Random random(4);
    data.values = once.values.replicate(listings, 1);
    data.sites = once.sites.replicate(listings, 1).unaryExpr([&](double x) { return x + 1e-8 * random.uniform(); });
    const Result result = detect(data);
    CHECK(result.counts.used == 2000);
    CHECK(result.counts.merged == std::size_t(2000 * (listings - 1)));
    CHECK(result.flags[17] == result.flags[2017]);
    CHECK_THAT(result.noise, WithinAbs(0.01, 0.002));
    CHECK(support::score(result, data).matches());
}

TEST_CASE("samples of a second survey with another datum make no loops") {
    const unsigned seed = GENERATE(1U, 2U, 3U);
    const auto f = [](double x, double y) { return 0.3 * x + support::step(x > support::Wave{}.x(y), 1); };
    auto data = support::survey({f, support::wavy_step().faults}, support::uniform_sites(5000, seed));
    support::Random random(~seed);
    for (double& value : data.values) value += support::step(random.uniform() < 0.3, 0.25);
    const Result result = detect(data);
    CHECK(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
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

}  // namespace sampling_tests
