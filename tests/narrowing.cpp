#include <faultline/narrowing.hpp>

#include "catch.hpp"
#include "support/sites.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace narrowing_tests {

using support::Point;
using support::Points;

constexpr double h = 0.01;

/// The random sites within 1.1 h of the curves where `distance` vanishes, as the indicator would flag them.
template <class Distance>
Points band(const Distance& distance) {
    Points cloud;
    for (const Point& p : support::uniform_sites(10000, 4).points) {
        if (std::abs(distance(p)) < 1.1 * h) cloud.push_back(p);
    }
    return cloud;
}

Points narrowed(const Points& cloud, int threads = 1) {
    return faultline::narrow(cloud, std::vector<double>(cloud.size(), h), threads);
}

/// In h. It is 0.64 before narrowing.
template <class Distance>
double narrowed_rms(const Distance& distance) {
    const Points points = narrowed(band(distance));
    double sum = 0;
    for (const Point& p : points) sum += distance(p) * distance(p);
    return std::sqrt(sum / double(points.size())) / h;
}

TEST_CASE("narrowing leaves points of a line where they are") {
    const double angle = GENERATE(0.0, 0.7, support::pi / 2);
    support::Random random(1);
    Points line;
    for (int i = 0; i < 60; ++i) line.push_back(0.3 * random.uniform() * Point(std::cos(angle), std::sin(angle)));
    const Points points = narrowed(line);
    REQUIRE(points.size() == line.size());
    for (std::size_t i = 0; i < line.size(); ++i) CHECK((points[i] - line[i]).norm() < 1e-14);
}

TEST_CASE("narrowing finds the middle of a band around a wide or a tight circle") {
    CHECK(narrowed_rms([](const Point& p) { return (p - Point(0.5, 0.5)).norm() - 40 * h; }) < 0.2);
    CHECK(narrowed_rms([](const Point& p) { return (p - Point(0.5, 0.5)).norm() - 6 * h; }) < 0.4);
}

TEST_CASE("narrowing does not pull neighbouring bands together") {
    CHECK(narrowed_rms([](const Point& p) { return std::abs(p.x() - 0.5) - 4 * h; }) < 0.4);
}

TEST_CASE("narrowing follows a rotation, a shift and a change of scale") {
    const Points cloud = band([](const Point& p) { return p.norm() - 0.6; });
    const auto move = [](const Point& p) {
        return Point(800 * p.x() - 600 * p.y() + 5e5, 600 * p.x() + 800 * p.y() + 6e6);
    };
    Points moved;
    for (const Point& p : cloud) moved.push_back(move(p));
    const Points before = narrowed(cloud);
    const Points after = faultline::narrow(moved, std::vector<double>(cloud.size(), 1000 * h));
    for (std::size_t i = 0; i < cloud.size(); ++i) CHECK((after[i] - move(before[i])).norm() < 1e-6);
}

TEST_CASE("narrowing in float agrees with double") {
    const Points cloud = band([](const Point& p) { return p.norm() - 0.6; });
    faultline::Points<float> rounded;
    for (const Point& p : cloud) rounded.emplace_back(float(p.x()), float(p.y()));
    const auto single = faultline::narrow(rounded, std::vector<float>(cloud.size(), float(h)));
    const Points exact = narrowed(cloud);
    for (std::size_t i = 0; i < cloud.size(); ++i) CHECK((single[i].cast<double>() - exact[i]).norm() < 1e-3 * h);
}

TEST_CASE("narrowing a filled region moves points little, on any number of threads") {
    Points cloud = support::uniform_sites(1089, 2).points;  // more than one block
    for (Point& p : cloud) p *= 33 * h;
    const Points points = narrowed(cloud);
    CHECK(points == narrowed(cloud, 3));
    double furthest = 0;
    for (std::size_t i = 0; i < cloud.size(); ++i) furthest = (std::max)(furthest, (points[i] - cloud[i]).norm());
    CHECK(furthest < 4 * h);
}

TEST_CASE("narrowing leaves lone and repeated points alone, and refuses misuse") {
    const Points lone{{0, 0}, {1, 1}, {1, 1}};
    CHECK(narrowed(lone) == lone);
    CHECK(narrowed({}).empty());
    CHECK_THROWS_WITH(faultline::narrow(lone, {h}), ContainsSubstring("spacing must have 3"));
    CHECK_THROWS_WITH(faultline::narrow(lone, {h, 0, h}), ContainsSubstring("spacing[1]"));
    CHECK_THROWS_WITH(narrowed({{0, std::nan("")}}), ContainsSubstring("cloud[0]"));
}

}  // namespace narrowing_tests
