// Thinning a polyline to a tolerance.
#pragma once

#include <faultline/point.hpp>

#include <algorithm>
#include <cstddef>

namespace faultline::detail {

/// Whether the vertices between `from` and `to` lie within `tolerance` of the segment that joins those two.
template <class Scalar>
bool is_straight(const Points<Scalar>& line, std::size_t from, std::size_t to, Scalar tolerance) {
    const Point<Scalar> step = (line[to] - line[from]) / tolerance;  // in these units the squares cannot overflow
    const Scalar squared_step = step.squaredNorm();
    for (std::size_t i = from + 1; i < to; ++i) {
        const Point<Scalar> offset = (line[i] - line[from]) / tolerance;
        const Scalar along = squared_step > 0 ? std::clamp(offset.dot(step) / squared_step, Scalar(0), Scalar(1)) : 0;
        if ((offset - along * step).squaredNorm() > 1) return false;
    }
    return true;
}

/// Appends to `kept` those vertices after the first that are needed to stay within `tolerance` of the line.
/// Each stride is found by doubling and bisection, so that the cost is O(n log n) for any shape.
template <class Scalar>
void append_simplified(const Points<Scalar>& line, Scalar tolerance, std::size_t longest_stride, Points<Scalar>& kept) {
    for (std::size_t from = 0; from + 1 < line.size();) {
        const std::size_t limit = (std::min)(longest_stride, line.size() - 1 - from);
        std::size_t good = 1;
        std::size_t bad = limit + 1;
        while (good + 1 < bad) {
            const std::size_t stride = bad > limit ? (std::min)(2 * good, limit) : (good + bad) / 2;
            (is_straight(line, from, from + stride, tolerance) ? good : bad) = stride;
        }
        from += good;
        kept.push_back(line[from]);
    }
}

}  // namespace faultline::detail
