#include <faultline/spline.hpp>

#include "catch.hpp"
#include "support/random.hpp"
#include "support/scoring.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace spline_tests {

using faultline::Closure;
using support::distance_to_line;
using support::pi;
using support::Point;
using support::Points;
using Spline = faultline::CubicSpline<double>;

/// Unevenly spaced points on an arc of the unit circle.
Points on_circle(int count, double angle = 2 * pi) {
    Points points;
    for (int i = 0; i < count; ++i) {
        const double a = angle * (i + 0.3 * (i % 2)) / count;
        points.emplace_back(std::cos(a), std::sin(a));
    }
    return points;
}

double distance_from_circle(const Spline& spline) {
    double greatest = 0;
    for (const Point& p : support::trace(spline)) greatest = (std::max)(greatest, std::abs(p.norm() - 1));
    return greatest;
}

TEST_CASE("a spline passes through its points at knots that follow chord length") {
    const Points points = on_circle(9);
    const Spline spline(points, GENERATE(Closure::open, Closure::closed));
    const double per_length = spline.knot(1) / (points[1] - points[0]).norm();
    for (std::size_t i = 1; i < points.size(); ++i) {
        CHECK(spline(spline.knot(i)) == points[i]);
        CHECK(spline.knot(i) - spline.knot(i - 1) == Approx(per_length * (points[i] - points[i - 1]).norm()));
    }
    CHECK(spline(0) == points.front());
    CHECK(spline(1) == (spline.closed() ? points.front() : points.back()));
}

TEST_CASE("a spline has two continuous derivatives, also at the seam of a closed one") {
    const int count = GENERATE(3, 4, 11);
    const Spline spline(on_circle(count), GENERATE(Closure::open, Closure::closed));
    for (int i = spline.closed() ? 0 : 1; i < count - (spline.closed() ? 0 : 1); ++i) {
        const double t = spline.knot(std::size_t(i));
        // These one-sided differences are exact for cubics.
        const auto first = [&](double d) -> Point {
            return (-11 * spline(t) + 18 * spline(t + d) - 9 * spline(t + 2 * d) + 2 * spline(t + 3 * d)) / (6 * d);
        };
        const auto second = [&](double d) -> Point {
            return (2 * spline(t) - 5 * spline(t + d) + 4 * spline(t + 2 * d) - spline(t + 3 * d)) / (d * d);
        };
        CHECK((first(1e-3) - first(-1e-3)).norm() < 1e-9);
        CHECK((second(1e-3) - second(-1e-3)).norm() < 1e-6);
        CHECK((spline.tangent(t) - first(1e-3).normalized()).norm() < 1e-9);
    }
}

TEST_CASE("a spline converges to a circle at fourth order, and at third or better near open ends") {
    const auto closed_error = [](int n) { return distance_from_circle(Spline(on_circle(n), Closure::closed)); };
    const auto open_error = [](int n) { return distance_from_circle(Spline(on_circle(n, pi))); };
    CHECK(closed_error(20) / closed_error(160) > std::pow(8, 3.7));
    CHECK(open_error(20) / open_error(160) > std::pow(8, 2.9));
    CHECK(Spline(on_circle(200), Closure::closed).length() == Approx(2 * pi).epsilon(1e-7));
}

TEST_CASE("the length of a spline is that of a fine polyline") {
    const Spline spline({{0, 0}, {1, 0}, {1, 2}, {0.5, 1.8}, {3, 3}});
    const Points line = support::trace(spline, 20001);
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) length += (line[i] - line[i - 1]).norm();
    CHECK(spline.length() == Approx(length).epsilon(1e-6));
}

TEST_CASE("a spline through two points is their segment") {
    const Spline segment({{1, 1}, {4, 5}});
    CHECK(segment.length() == Approx(5));
    CHECK(segment(0.2).isApprox(Point(1.6, 1.8)));
    CHECK(segment(7) == Point(4, 5));
    CHECK(segment.polyline(1e-9).size() == 2);

    const Spline there_and_back({{1, 1}, {4, 5}}, Closure::closed);
    CHECK(there_and_back.length() == Approx(10));
    CHECK(there_and_back.tangent(0).isApprox(Point(0.6, 0.8)));
}

TEST_CASE("repeated points share a knot and leave a spline unchanged") {
    const Points p = on_circle(4);
    const Closure closure = GENERATE(Closure::open, Closure::closed);
    const Spline plain(p, closure, {1});
    const Spline repeated({p[0], p[0], p[1], p[1], p[1], p[2], p[3], p[3]}, closure, {3});
    CHECK(support::trace(plain, 50) == support::trace(repeated, 50));
    CHECK(repeated.knot(1) == 0);
    CHECK(repeated.knot(4) == plain.knot(1));
    CHECK(repeated.knot(7) == plain.knot(3));

    const Spline ring({p[0], p[1], p[2], p[3], p[0]}, Closure::closed);
    CHECK(ring.knot(4) == 1);
    CHECK(ring.length() == Spline(p, Closure::closed).length());
}

TEST_CASE("corners stay sharp, wherever a closed spline starts") {
    const Points square{{1, 0}, {2, 0}, {2, 1}, {2, 2}, {0, 2}, {0, 0}, {0.5, 0}};
    const Spline spline(square, Closure::closed, {1, 3, 4, 5});
    CHECK(spline.length() == Approx(8));
    CHECK(spline.tangent(spline.knot(1)).isApprox(Point(0, 1)));
    CHECK(spline.tangent(spline.knot(1) - 1e-9).isApprox(Point(1, 0)));
    CHECK(spline.polyline(1e-6) == Points{{1, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}, {1, 0}});

    const Points drop{{0, 0}, {2, -1}, {3, 0}, {2, 1}};
    const Spline open({drop[0], drop[1], drop[2], drop[3], drop[0]});
    CHECK(support::trace(Spline(drop, Closure::closed, {0}), 50) == support::trace(open, 50));
}

TEST_CASE("a polyline is within its tolerance of the spline, with few vertices") {
    const double tolerance = GENERATE(1e-1, 1e-2, 1e-4);
    const Spline spline(on_circle(GENERATE(8, 500)), Closure::closed);
    const Points line = spline.polyline(tolerance);
    double greatest = 0;
    for (const Point& p : support::trace(spline, 701)) greatest = (std::max)(greatest, distance_to_line(p, line));
    CHECK(greatest <= tolerance);
    CHECK(line.front() == line.back());
    CHECK(double(line.size()) < 1.6 * pi / std::acos(1 - tolerance) + 1);  // against the best inscribed polygon
    CHECK(spline.polyline(100).size() >= 4);
}

TEMPLATE_TEST_CASE("a spline follows shifts and extreme scales", "", float, double, long double) {
    using Limits = std::numeric_limits<TestType>;
    using Vector = faultline::Point<TestType>;
    const faultline::Points<TestType> points{{0, 0}, {1, 0}, {2, 1}, {1, 3}, {-1, 2}};
    const faultline::CubicSpline<TestType> plain(points, Closure::closed);
    for (const TestType scale : {(Limits::min)() / Limits::epsilon(), TestType(1), (Limits::max)() / 0x1p30F}) {
        faultline::Points<TestType> moved;
        for (const Vector& p : points) moved.push_back((p + Vector(0x1p20F, -0x1p20F)) * std::exp2(std::logb(scale)));
        const faultline::CubicSpline<TestType> spline(moved, Closure::closed);
        CHECK(std::abs(spline.length() / std::exp2(std::logb(scale)) / plain.length() - 1) < 8 * Limits::epsilon());
        CHECK((spline.tangent(0.375F) - plain.tangent(0.375F)).norm() < 8 * Limits::epsilon());
        CHECK(spline.polyline(scale / 8).size() >= 5);
    }
}

TEST_CASE("a spline refuses misuse by name") {
    const Points two{{0, 0}, {1, 0}};
    CHECK_THROWS_AS(Spline(Points{}), std::invalid_argument);
    CHECK_THROWS_WITH(Spline(Points(3, Point(1, 2))), ContainsSubstring("two that differ"));
    CHECK_THROWS_WITH(Spline(Points{{0, 0}, {std::nan(""), 0}}), ContainsSubstring("points[1]"));
    CHECK_THROWS_WITH(Spline(two, Closure::open, {2}), ContainsSubstring("corners"));
    CHECK_THROWS_WITH(Spline(two).polyline(0), ContainsSubstring("tolerance"));
    CHECK_THROWS_WITH(Spline(two).polyline(1e-300), ContainsSubstring("tolerance"));
    CHECK_THROWS_WITH(Spline(two).knot(2), ContainsSubstring("but is 2"));
    CHECK_THROWS_WITH(Spline(two)(std::nan("")), StartsWith("t must"));
}

TEST_CASE("spline: curvature is one over the radius, and positive to the left") {
    Points points = on_circle(200);
    for (Point& point : points) point = Point(5e5, 6e6) + 20 * Point(point.x(), point.y() / 4);
    const Spline left(points, Closure::closed, {}, 4), right({points.rbegin(), points.rend()}, Closure::closed, {}, 4);
    for (const double t : {0.0, 0.123, 0.5, 1.0}) {
        CHECK_THAT(left.curvature(t), WithinAbs(0.05, 5e-5));
        CHECK_THAT(right.curvature(t), WithinAbs(-0.05, 5e-5));
    }
    CHECK(Spline({{0, 0}, {1, 1}}).curvature(0.5) == 0);
    CHECK(std::isnan(Spline({{0, 0}, {1, 0}, {0, 0}}).curvature(0.5)));
}

/// With loops and a corner.
Spline scribble(std::uint64_t seed) {
    support::Random random(seed);
    Points points(8);
    for (Point& point : points) point = random.point();
    return Spline(points, seed % 2 == 0 ? Closure::open : Closure::closed, {3}, seed % 3 == 0 ? 2 : 1);
}

double distance_on(const Spline& spline, const Point& a, const Point& b) {
    return std::hypot(a.x() - b.x(), spline.aspect() * (a.y() - b.y()));
}

TEST_CASE("spline: no place on the curve is closer than the closest") {
    const Spline spline = scribble(GENERATE(1U, 2U, 3U, 6U));
    Points dense;
    for (int k = 0; k <= 2000; ++k) dense.push_back(spline(k / 2000.0));
    support::Random random(9);
    for (int i = 0; i < 50; ++i) {
        const Point point = 2 * random.point() - Point(0.5, 0.5);
        const auto closest = spline.closest(point);
        double least = HUGE_VAL;
        for (const Point& place : dense) least = (std::min)(least, distance_on(spline, place, point));
        CHECK(closest.distance <= least + 1e-12);
        CHECK_THAT(distance_on(spline, closest.position, point), WithinAbs(closest.distance, 1e-12));
        CHECK((spline(closest.t) - closest.position).norm() < 1e-12);
    }
    CHECK_THAT(spline.closest(spline(0.37)).t, WithinAbs(0.37, 1e-9));
    CHECK_THROWS_WITH(spline.closest({NAN, 0}), ContainsSubstring("point must be finite"));
}

TEST_CASE("spline: evenly spaced points are equally far apart along the curve") {
    const Spline spline = scribble(GENERATE(1U, 2U, 3U, 6U));
    const Points points = spline.evenly_spaced(6);
    CHECK(points.front() == spline(0));
    CHECK(points.back() == spline(1));
    const double step = spline.length() / 5;
    for (std::size_t k = 0; k < 5; ++k) {
        const double from = spline.t_at_length(double(k) * step),
                     to = spline.t_at_length(double(k + 1) * step * (1 - 1e-15));
        CHECK((spline(from) - points[k]).norm() < 1e-12);
        CHECK_THAT(spline.length_to(from), WithinAbs(double(k) * step, 1e-12));
        double walked = 0;
        for (int i = 0; i < 2000; ++i)
            walked +=
                distance_on(spline, spline(from + (to - from) * i / 2000), spline(from + (to - from) * (i + 1) / 2000));
        CHECK_THAT(walked, WithinAbs(step, 1e-3 * step));
    }
    CHECK(spline.length_to(1) == spline.length());
    CHECK_THAT(spline.t_at_length(-step), WithinAbs(spline.closed() ? spline.t_at_length(4 * step) : 0, 1e-12));
    CHECK_THROWS_WITH(spline.evenly_spaced(1), ContainsSubstring("at least 2"));
}

}  // namespace spline_tests
