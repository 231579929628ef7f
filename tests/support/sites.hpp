// Ways to place about n sites in the unit square.
#pragma once

#include "random.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

namespace support {

/// The true local spacing h, the unit of every score.
using Spacing = std::function<double(const Point&)>;

struct Sites {
    Points points;
    Spacing spacing;
};

inline Spacing constant_spacing(double h) {
    return [h](const Point&) { return h; };
}

inline Sites uniform_sites(std::size_t n, std::uint64_t seed) {
    Random random(seed);
    Points points(n);
    for (Point& point : points) point = random.point();
    return {std::move(points), constant_spacing(1 / std::sqrt(double(n)))};
}

/// A square grid, full of equal distances.
inline Sites lattice_sites(std::size_t n) {
    const auto side = std::size_t(std::lround(std::sqrt(double(n))));
    const auto last = double(side - 1);
    Points points;
    for (std::size_t row = 0; row < side; ++row) {
        for (std::size_t column = 0; column < side; ++column)
            points.emplace_back(double(column) / last, double(row) / last);
    }
    return {std::move(points), constant_spacing(1 / last)};
}

/// The density falls exponentially from y = 0 to y = 1, by the factor `contrast`.
inline Sites graded_sites(std::size_t n, std::uint64_t seed, double contrast = 10) {
    const double rate = std::log(contrast);
    const double mass = 1 - 1 / contrast;
    Sites sites = uniform_sites(n, seed);
    for (Point& point : sites.points) point.y() = -std::log1p(-mass * point.y()) / rate;
    sites.spacing = [=](const Point& p) { return std::sqrt(mass * std::exp(rate * p.y()) / (rate * double(n))); };
    return sites;
}

/// Nine discs, in which the density is `contrast` times that between them.
inline Sites clustered_sites(std::size_t n, std::uint64_t seed, double contrast = 1000) {
    constexpr double radius = 0.04;
    const auto middle = [](double x) { return (std::floor(3 * x) + 0.5) / 3; };
    const auto disc_near = [middle](const Point& p) { return Point(middle(p.x()), middle(p.y())); };
    const double mass = 1 + (contrast - 1) * 9 * pi * radius * radius;
    Random random(seed);
    Points points(n);
    for (Point& point : points) {
        point = random.point();
        if (random.uniform() * mass < 1) continue;
        const double r = radius * std::sqrt(random.uniform());
        const double angle = random.uniform(0, 2 * pi);
        point = disc_near(point) + r * Point(std::cos(angle), std::sin(angle));
    }
    return {std::move(points), [=](const Point& p) {
                return std::sqrt(mass / double(n) / ((p - disc_near(p)).norm() < radius ? contrast : 1));
            }};
}

/// Lines of constant y, `anisotropy` times as far apart as the sites along them. The spacing is that of the lines.
inline Sites survey_line_sites(std::size_t n, std::uint64_t seed, double anisotropy = 6) {
    const double lines = (std::max)(2.0, std::round(std::sqrt(double(n) / anisotropy)));
    Sites sites = uniform_sites(n, seed);
    for (Point& point : sites.points) point.y() = std::floor(point.y() * lines) / (lines - 1);
    sites.spacing = constant_spacing(1 / (lines - 1));
    return sites;
}

inline Sites sites_without(Sites sites, const std::function<bool(const Point&)>& is_empty) {
    sites.points.erase(std::remove_if(sites.points.begin(), sites.points.end(), is_empty), sites.points.end());
    return sites;
}

/// Uniform but for an empty disc, which by default is clear of the faults of `paper_surface` and `wavy_step`.
inline Sites holed_sites(std::size_t n, std::uint64_t seed, const Point& centre = Point(0.17, 0.62),
                         double radius = 0.13) {
    return sites_without(uniform_sites(n, seed), [&](const Point& p) { return (p - centre).norm() < radius; });
}

/// Of the n rows, the given share repeats the site of another.
inline Sites repeated_sites(std::size_t n, std::uint64_t seed, double share = 0.5) {
    const std::size_t distinct = n - std::size_t(share * double(n));
    Sites sites = uniform_sites(distinct, seed);
    Random random(~seed);
    while (sites.points.size() < n) sites.points.push_back(Point(sites.points[random.below(distinct)]));
    random.shuffle(sites.points);
    return sites;
}

}  // namespace support
