// Small pieces of plane geometry and statistics.
#pragma once

#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A vector in the local frame, where the stages after the indicator work in double: its rounding is far below the
/// error of any curve. It stands in for Eigen's, whose expression templates would double the time to compile them.
class Vec {
public:
    Vec() = default;
    Vec(double x, double y) : x_(x), y_(y) {}
    Vec(const Point<double>& point) : x_(point.data()[0]), y_(point.data()[1]) {}  // NOLINT(*-explicit-*)
    operator Point<double>() const { return {x_, y_}; }                            // NOLINT(*-explicit-*)

    [[nodiscard]] double x() const { return x_; }
    [[nodiscard]] double y() const { return y_; }
    [[nodiscard]] double dot(Vec other) const { return x_ * other.x_ + y_ * other.y_; }
    [[nodiscard]] double squared_norm() const { return dot(*this); }
    [[nodiscard]] double norm() const { return std::sqrt(squared_norm()); }

    /// The zero vector stays zero.
    [[nodiscard]] Vec normalized() const { return squared_norm() > 0 ? *this / norm() : *this; }

    friend Vec operator+(Vec a, Vec b) { return {a.x_ + b.x_, a.y_ + b.y_}; }
    friend Vec operator-(Vec a, Vec b) { return {a.x_ - b.x_, a.y_ - b.y_}; }
    friend Vec operator-(Vec a) { return {-a.x_, -a.y_}; }
    friend Vec operator*(double c, Vec a) { return {c * a.x_, c * a.y_}; }
    friend Vec operator*(Vec a, double c) { return c * a; }
    friend Vec operator/(Vec a, double c) { return (1 / c) * a; }
    friend bool operator==(Vec a, Vec b) { return a.x_ == b.x_ && a.y_ == b.y_; }
    Vec& operator+=(Vec other) { return *this = *this + other; }

private:
    double x_ = 0, y_ = 0;
};

inline constexpr double pi = 3.141592653589793;
inline constexpr double degree = pi / 180;
/// The breadth of a uniform distribution over its standard deviation: the root of 12.
inline constexpr double uniform_breadth = 3.4641016151377544;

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
    constexpr double least_sine = 1e-9;  // below it the lines count as parallel
    const double turn = cross(first.direction, second.direction);
    if (!(std::abs(turn) > least_sine * first.direction.norm() * second.direction.norm())) return std::nullopt;
    const Vec gap = second.point - first.point;
    return Meeting{cross(gap, second.direction) / turn, cross(gap, first.direction) / turn};
}

/// Whether two segments, each from its point to its point plus its direction, cross.
inline bool crossing(const Line& a, const Line& b) {
    const auto straddles = [](const Line& line, const Line& other) {
        return cross(other.direction, line.point - other.point) * cross(other.direction, line.at(1) - other.point) < 0;
    };
    return straddles(a, b) && straddles(b, a);
}

/// The value that has this share, under 1, of the others below it; or 0 of nothing. Reorders `values`. Most lists are
/// short, and on those std::nth_element spends its time on mispredicted branches, so it first narrows them with none.
inline double quantile_in_place(std::vector<double>& values, double share) {
    if (values.empty()) return 0;
    constexpr int most_rounds = 12;  // then the pivots have been poor, as among equal values
    double *first = values.data(), *last = first + values.size();
    double* const place = first + std::ptrdiff_t(share * double(values.size()));
    for (int round = 0; round < most_rounds && last - first > 1; ++round) {
        const double pivot = std::exchange(*place, last[-1]);
        double* split = first;
        for (double* item = first; item + 1 < last; ++item) {
            const double value = std::exchange(*item, *split);
            *split = value;
            split += std::ptrdiff_t(value < pivot);
        }
        last[-1] = *split;
        *split = pivot;
        if (split == place) return pivot;
        (split < place ? first : last) = split < place ? split + 1 : split;
    }
    std::nth_element(first, place, last);
    return *place;
}

inline double median_in_place(std::vector<double>& values) { return quantile_in_place(values, 0.5); }

inline double median_of(std::vector<double> values) { return median_in_place(values); }

/// The median of value(item) over the items.
template <class Items, class Value>
double median_of(const Items& items, const Value& value) {
    std::vector<double> values(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) values[i] = double(value(items[i]));
    return median_in_place(values);
}

/// The k-th of a sequence that fills [0, 1) evenly and falls in step with no lattice: multiples of the golden ratio.
inline double evenly_spread(std::size_t k) { return std::uint32_t(k * 2654435769U) * 0x1p-32; }

/// Calls visit(i) for the indices below `count` or, if they are more than `most`, for one in each of `most` runs.
template <class Visit>
void for_some_indices(std::size_t count, std::size_t most, const Visit& visit) {
    const std::size_t run = count / most + 1;
    for (std::size_t k = 0; k < count / run; ++k) visit(k * run + std::size_t(evenly_spread(k) * double(run)));
}

/// So many values give a median to a few percent.
inline constexpr std::size_t enough_for_median = 400;

/// The median of value(i) over some of the indices below `count`.
template <class Value>
double sampled_median(std::size_t count, const Value& value, std::size_t most_values = enough_for_median) {
    std::vector<double> values;
    for_some_indices(count, most_values, [&](std::size_t i) { values.push_back(double(value(i))); });
    return median_in_place(values);
}

}  // namespace faultline::detail
