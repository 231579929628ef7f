#include "catch.hpp"
#include "support/detection.hpp"

#include <cmath>

namespace mesh_tests {

using faultline::FaultKind;
using support::detect;
using support::Point;
using support::Result;

support::Sites mesh(int columns, int rows, const Point& cell) {
    support::Sites sites{{}, support::constant_spacing(cell.maxCoeff())};
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) sites.points.emplace_back(column * cell.x(), row * cell.y());
    }
    return sites;
}

/// A jump of 1 across a slanting line, and behind it `wake` of the distance in cells.
template <class Wake>
support::Survey slanting_shock(const Wake& wake) {
    const auto f = [&](double x, double y) {
        const double cells = (0.6 * (x - 0.3) - 0.8 * y) / 0.02;
        return (1 + std::tanh(cells / 0.6)) / 2 * (1 + wake((std::max)(cells, 0.0)));
    };
    return support::survey({f, {{FaultKind::jump, {{0.3, 0}, {1.38, 0.81}}}}}, mesh(70, 50, {0.02, 0.02}));
}

TEST_CASE("a shock two cells thick is found across a duct of few rows") {
    const int rows = GENERATE(9, 11, 15);
    const double at = GENERATE(0.6, 0.603, 0.607);
    CAPTURE(rows, at);
    const auto f = [&](double x, double) { return 0.175 * std::tanh((x - at) / 0.009) + 0.8 * std::abs(x - at); };
    const auto data =
        support::survey({f, {{FaultKind::jump, {{at, 0}, {at, 0.006 * (rows - 1)}}}}}, mesh(101, rows, {0.01, 0.006}));
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).hausdorff < 0.2);
    CHECK_THAT(result.faults[0].typical_jump, WithinAbs(0.35, 0.01));
}

TEST_CASE("ringing behind a shock adds nothing to its jump, and makes no curve") {
    const auto data = slanting_shock([](double d) { return 0.5 * std::exp(-d / 2) * std::cos(1.1 * (d - 1.2)); });
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
    CHECK_THAT(result.faults[0].typical_jump, WithinAbs(1, 0.1));
}

TEST_CASE("a peak that decays from a shock without swinging is part of its jump") {
    const Result result = detect(slanting_shock([](double d) { return 0.5 * std::exp(-d / 5); }));
    REQUIRE(result.faults.size() == 1);
    CHECK_THAT(result.faults[0].typical_jump, WithinAbs(1.5, 0.1));
}

TEST_CASE("a shock is one curve on cells that are stretched and grow") {
    const double stretch = GENERATE(1.0, 4.0, 0.25);
    CAPTURE(stretch);
    auto sites = mesh(int(60 / std::sqrt(stretch)) + 1, int(60 * std::sqrt(stretch)) + 1,
                      Point(std::sqrt(stretch), 1 / std::sqrt(stretch)) / 60);
    for (Point& point : sites.points) point.y() = std::expm1(3 * point.y()) / std::expm1(3.0);
    sites.spacing = [stretch](const Point& p) {
        return (std::max)(std::sqrt(stretch), 3 * (p.y() + 0.05) / std::sqrt(stretch)) / 60;
    };
    const auto f = [](double x, double y) { return support::step(x > 0.41 + 0.2 * y, 1) + 0.3 * x * y; };
    const auto data = support::survey({f, {{FaultKind::jump, {{0.41, 0}, {0.61, 1}}}}}, sites);
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).hausdorff < 0.5);
}

TEST_CASE("a sharp shock is followed as it fades among growing cells") {
    auto sites = mesh(41, 30, {0.025, 1.0 / 29});
    for (Point& point : sites.points) point.y() = std::expm1(2 * point.y()) / std::expm1(2.0);
    const auto f = [](double x, double y) { return x < 0.61 ? -x * x * std::pow((std::max)(0.0, 0.9 - y), 2) : 0; };
    const Result result = detect(support::survey({f, {}}, sites));
    REQUIRE(result.faults.size() == 1);
    CHECK((std::max)(result.faults[0].curve(0).y(), result.faults[0].curve(1).y()) > 0.65);
}

}  // namespace mesh_tests
