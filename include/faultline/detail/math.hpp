// Small pieces of plane geometry and statistics.
#pragma once

#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// In the local frame every stage after the indicator works in double, whose rounding is far below the error of a
/// curve.
using Vec = Point<double>;

inline constexpr double pi = 3.141592653589793;
inline constexpr double degree = pi / 180;

inline double square(double x) { return x * x; }
inline double mix(double a, double b, double share) { return a + share * (b - a); }
inline double cross(const Vec& a, const Vec& b) { return a.x() * b.y() - a.y() * b.x(); }
inline Vec left_of(const Vec& direction) { return {-direction.y(), direction.x()}; }

/// The signed angle from a to b.
inline double angle_between(const Vec& a, const Vec& b) { return std::atan2(cross(a, b), a.dot(b)); }

struct Line {
    Vec point, direction;

    [[nodiscard]] Vec at(double t) const { return point + t * direction; }
};

/// The parameters, on each of two lines, of the point where they meet.
struct Meeting {
    double on_first, on_second;
};

inline std::optional<Meeting> meeting(const Line& first, const Line& second) {
    const double turn = cross(first.direction, second.direction);
    if (!(std::abs(turn) > 1e-9 * first.direction.norm() * second.direction.norm())) return std::nullopt;
    const Vec gap = second.point - first.point;
    return Meeting{cross(gap, second.direction) / turn, cross(gap, first.direction) / turn};
}

/// The upper median, or 0 of nothing. Reorders `values`.
inline double median_in_place(std::vector<double>& values) {
    if (values.empty()) return 0;
    const auto middle = values.begin() + std::ptrdiff_t(values.size() / 2);
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// The median of value(item) over the items.
template <class Items, class Value>
double median_of(const Items& items, const Value& value) {
    std::vector<double> values;
    values.reserve(items.size());
    for (const auto& item : items) values.push_back(double(value(item)));
    return median_in_place(values);
}

}  // namespace faultline::detail
