// Sites that are far from even: added by bisection, repeated, in clusters, along lines, or few.
#include "catch.hpp"
#include "support/detection.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace sampling_tests {

using faultline::FaultKind;
using support::detect;
using support::Point;
using support::Result;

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
    CHECK(support::score(result, data).rms < 0.02);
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
    CHECK(support::score(detect(data), data).hausdorff < 0.15);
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

TEST_CASE("sites that were read several times, each a little astray, hide no fault") {
    const std::size_t readings = GENERATE(3U, 6U);
    const double jitter = GENERATE(1e-6, 1e-3);
    CAPTURE(readings, jitter);
    auto sites = support::uniform_sites(3000, 1);
    support::Random random(9);
    for (std::size_t i = 3000; i < 3000 * readings; ++i) {
        sites.points.push_back(Point(sites.points[i % 3000] + jitter * random.point()));
    }
    const auto data = support::survey(support::wavy_step(), sites, {0.005, 0, 1});
    CHECK(support::score(detect(data), data).matches());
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

TEST_CASE("a cluster of any tightness hides no fault") {
    auto data = support::usual_survey(support::wavy_step(), GENERATE(1U, 2U, 3U));
    data.sites.array() -= 0.5;
    data.sites.topRows<2>() << -0.5, -0.5, 0.5, 0.5;  // centres the frame on the cluster, which then keeps its digits
    data.sites.middleRows(2, 38) *= GENERATE(1e-9, 1e-42, 1e-60, 1e-200);
    for (auto& point : data.faults[0].line) point.array() -= 0.5;
    CHECK(support::score(detect(data), data).matches());
}

TEST_CASE("a tight cluster on a fault does not break it") {
    const std::uint64_t seed = GENERATE(1U, 2U, 3U);
    support::Sites sites = support::uniform_sites(3000, seed);
    support::Random random(seed + 100);
    for (int k = 0; k < 500; ++k) {
        const double x = random.normal(), y = random.normal();
        sites.points.emplace_back(0.5 + 1e-3 * x, 0.5 + 1e-3 * y);
    }
    const auto data = support::survey(support::wavy_step(1), sites, {0.01, 0, seed});
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.matches());
}

TEST_CASE("a fault is followed from one tight cluster to the next") {
    const auto seed = GENERATE(1U, 2U, 3U);
    const support::Points centres = support::uniform_sites(400, seed).points;
    support::Sites clusters = support::uniform_sites(12000, seed + 10);
    for (std::size_t i = 0; i < 12000; ++i) clusters.points[i] = centres[i % 400] + 0.005 * clusters.points[i];
    clusters.spacing = support::constant_spacing(0.05);  // that of their centres
    const auto data = support::survey(support::wavy_step(1), clusters, {0.01, 0, seed});
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.recall > 0.9);  // an end may stop short of the last clusters
    CHECK(score.precision > 0.95);
}

TEST_CASE("more samples along ten survey lines lose no fault") {
    support::Sites lines =
        support::uniform_sites(GENERATE(std::size_t{3000}, std::size_t{10000}, std::size_t{20000}), 1);
    for (Point& site : lines.points) site.y() = std::floor(10 * site.y()) / 9;
    lines.spacing = support::constant_spacing(1.0 / 9);
    const auto data = support::survey(support::wavy_step(1), lines, {0.02, 0, 1});
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
    for (const Point& place : data.faults[0].line) REQUIRE(result.faults[0].curve.closest(place).distance < 0.5 / 9);
}

TEST_CASE("a fault is found among as few as a hundred samples") {
    const auto seed = GENERATE(1U, 2U, 3U);
    const auto few = support::uniform_sites(GENERATE(std::size_t{100}, std::size_t{250}), seed);
    const auto data = support::survey(support::wavy_step(1), few, {0.05, 0, seed});
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.matches());
}

TEST_CASE("a fault is found across a narrow corridor") {
    const auto seed = GENERATE(1U, 2U, 3U);
    auto corridor = support::uniform_sites(2000, seed);
    for (Point& site : corridor.points) site.y() *= 0.04;  // 9 h
    corridor.spacing = support::constant_spacing(std::sqrt(0.04 / 2000));
    auto data = support::survey(support::wavy_step(1), corridor, {0.1, 0, seed});
    data.faults[0].line = support::Wave{}.line(0, 0.04);
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.matches());
}

}  // namespace sampling_tests
