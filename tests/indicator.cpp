#include <faultline/indicator.hpp>

#include "catch.hpp"
#include "support/scoring.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace indicator_tests {

using support::Point;
using support::Points;

/// In the order of the sites.
template <class Function>
std::vector<double> indicator_of(const Points& sites, const Function& f, int threads = 1) {
    std::vector<double> values;
    for (const Point& p : sites) values.push_back(f(p.x(), p.y()));
    const faultline::Samples<double> samples(sites, values);
    const auto indicator = faultline::fault_indicator(samples, faultline::NeighbourSearch<double>(samples), threads);
    return samples.in_input_order([&](std::size_t i) { return indicator[i]; }, -1.0);
}

TEST_CASE("the indicator is at most the Lipschitz constant of a smooth function") {
    const Points sites = GENERATE(support::uniform_sites(2000, 1).points, support::lattice_sites(2000).points,
                                  support::clustered_sites(2000, 2).points);
    const auto indicator = indicator_of(sites, [](double x, double y) { return std::sin(3 * x + 4 * y); });
    CHECK(std::all_of(indicator.begin(), indicator.end(), [](double value) { return value >= 0 && value <= 5; }));
    CHECK(support::median(indicator) > 1);
}

TEST_CASE("the indicator of a plane on a regular pentagon is as the formula gives") {
    // The weights are 2/5 of the unit offsets, and the gradient is exact.
    Points sites{{0, 0}};
    Point scale(0, 0);
    for (int k = 0; k < 5; ++k) {
        sites.emplace_back(std::cos(0.4 * support::pi * k), std::sin(0.4 * support::pi * k));
        scale += 0.4 * sites.back().cwiseAbs();
    }
    CHECK(indicator_of(sites, [](double x, double y) { return 3 * x - 4 * y + 9; })[0] == Approx(5 / scale.norm()));
}

TEST_CASE("the indicator grows as 1 over h at a jump, and vanishes away from it") {
    const auto typical_at_jump = [](std::size_t n) {
        const Points sites = support::uniform_sites(n, 3).points;
        const auto indicator = indicator_of(sites, [](double x, double) { return x > 0.5 ? 1.0 : 0.0; });
        std::vector<double> near;
        double far = 0;
        for (std::size_t i = 0; i < n; ++i) {
            const double distance = std::abs(sites[i].x() - 0.5) * std::sqrt(double(n));
            if (distance < 0.5) near.push_back(indicator[i]);
            if (distance > 4) far += indicator[i];
        }
        CHECK(far == 0);
        return support::median(near);
    };
    CHECK(typical_at_jump(40000) / typical_at_jump(2500) == Approx(4).epsilon(0.25));
}

TEST_CASE("the indicator is a slope in the units of the input") {
    Points sites = support::uniform_sites(200, 4).points;
    const auto plain = indicator_of(sites, support::hills);
    for (Point& site : sites) site = 1000 * site + Point(4e5, 6e6);
    const auto in_metres = [](double x, double y) {
        return 30 * support::hills(x / 1000 - 400, y / 1000 - 6000) - 700;
    };
    const auto scaled = indicator_of(sites, in_metres);
    for (std::size_t i = 0; i < sites.size(); ++i) CHECK(scaled[i] == Approx(0.03 * plain[i]));
}

TEST_CASE("the indicator does not depend on the thread count") {
    const Points sites = support::uniform_sites(20000, 5).points;
    CHECK(bool(indicator_of(sites, support::hills, 1) == indicator_of(sites, support::hills, 3)));
}

TEST_CASE("the indicator is NaN where no gradient can be had") {
    Points line;
    for (int i = 0; i < 10; ++i) line.emplace_back(i, 0.3 * i);
    for (const Points& sites : {line, support::uniform_sites(5, 6).points}) {
        for (const double value : indicator_of(sites, support::hills)) CHECK(std::isnan(value));
    }
}

TEST_CASE("the threshold flags what strictly exceeds it") {
    const std::vector<double> indicator{0.5, 0.8, std::nan(""), 0.9, 7};
    CHECK(faultline::above_threshold(indicator, 0.8) == std::vector<std::size_t>{3, 4});
    CHECK_THROWS_WITH(faultline::above_threshold(indicator, -1.0), StartsWith("theta"));
}

}  // namespace indicator_tests
