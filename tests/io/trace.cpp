#include "results.hpp"
#include "support/scoring.hpp"

#include <faultline/io/detail/trace.hpp>

namespace io_test {
namespace {

/// The largest distance from the spline to the vertices' polyline.
double deviation(const CubicSpline<double>& curve, const Points<double>& vertices) {
    double largest = 0;
    for (const Point<double>& point : support::trace(curve, 1501)) {
        largest = (std::max)(largest, support::distance_to_line(point, vertices));
    }
    return largest;
}

CubicSpline<double> cornered_loop(std::uint64_t seed) {
    support::Random random(seed);
    Points<double> points;
    for (int i = 0; i < 9; ++i) {
        const double angle = 2 * support::pi * i / 9;
        points.push_back(random.uniform(0.6, 1.4) * Point<double>(std::cos(angle), std::sin(angle)));
    }
    return CubicSpline<double>(points, Closure::closed, {2, 6});
}

}  // namespace

TEST_CASE("trace: vertices are within a hundredth of the local spacing even where the median is larger") {
    const CubicSpline<double> curve = cornered_loop(GENERATE(1U, 2U, 3U));
    constexpr int steps = 25;
    const double local_spacing = curve.length() / steps;
    const auto line = detail::io::trace(jump_along(curve, steps), 100 * local_spacing, {});
    CHECK(deviation(curve, line.vertices) < 0.01 * local_spacing);
    CHECK(line.vertices.size() < 10 * steps);
    CHECK(line.vertices.front() == line.vertices.back());
}

TEST_CASE("trace: with few stations or none the median spacing sets the tolerance") {
    Fault<double> fault = jump_along(cornered_loop(4), 1);
    if (GENERATE(false, true)) fault.profile.clear();
    CHECK(deviation(fault.curve, detail::io::trace(fault, 0.2, {}).vertices) < 0.01 * 0.2);
}

TEST_CASE("trace: f on each side is interpolated between stations") {
    const CubicSpline<double> arch({{0, 0}, {1, 1}, {2, 0}});
    const auto line = detail::io::trace(jump_along(arch, 2), 0.5, {});
    REQUIRE(line.vertices.size() > 3);
    for (std::size_t k = 0; k < line.vertices.size(); ++k) {
        CHECK((arch(line.left[k] - 1) - line.vertices[k]).norm() < 1e-12);
        CHECK(line.right[k] == 0);
    }
}

TEST_CASE("trace: rounding in float is not mistaken for curvature") {
    const CubicSpline<float> curve({{461000, 5933000}, {461030, 5933050}, {461100, 5933070}});
    CHECK(detail::io::trace(jump_along(curve, 20), 5.0F, {}).vertices.size() < 100);
}

}  // namespace io_test
