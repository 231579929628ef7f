// The derivatives, with respect to chord length, that make a piecewise cubic C2.
#pragma once

#include <faultline/point.hpp>

#include <cstddef>
#include <vector>

namespace faultline::detail {

/// The straight step from one point of a spline to the next.
template <class Scalar>
struct Chord {
    Point<Scalar> direction;  ///< a unit vector
    Scalar length;
};

/// The equation  below d[i-1] + diagonal d[i] + above d[i+1] = right.
template <class Scalar>
struct SlopeEquation {
    Scalar below, diagonal, above;
    Point<Scalar> right;
};

/// Equal second derivatives where two chords meet. Only ratios of lengths enter, so no scale can overflow.
template <class Scalar>
SlopeEquation<Scalar> continuity(const Chord<Scalar>& before, const Chord<Scalar>& after) {
    const Scalar below = after.length / (before.length + after.length);
    const Scalar above = before.length / (before.length + after.length);
    return {below, 2, above, Scalar(3) * (below * before.direction + above * after.direction)};
}

/// The equations of the inner points, between the two that are given for the ends.
template <class Scalar>
Points<Scalar> solve_slopes(const SlopeEquation<Scalar>& first, const std::vector<Chord<Scalar>>& chords,
                            const SlopeEquation<Scalar>& last) {
    const std::size_t n = chords.size();
    Points<Scalar> slopes(n + 1, first.right / first.diagonal);
    std::vector<Scalar> above(n + 1, first.above / first.diagonal);
    for (std::size_t i = 1; i <= n; ++i) {  // the matrix is diagonally dominant, and needs no pivoting
        const SlopeEquation<Scalar> row = i < n ? continuity(chords[i - 1], chords[i]) : last;
        const Scalar pivot = row.diagonal - row.below * above[i - 1];
        above[i] = row.above / pivot;
        slopes[i] = (row.right - row.below * slopes[i - 1]) / pivot;
    }
    for (std::size_t i = n; i-- > 0;) slopes[i] -= above[i] * slopes[i + 1];
    return slopes;
}

/// The end pieces are parabolas, which keep the curvature of the data and overshoot less than not-a-knot ends.
template <class Scalar>
Points<Scalar> open_slopes(const std::vector<Chord<Scalar>>& chords) {
    if (chords.size() == 1) return Points<Scalar>(2, chords[0].direction);
    return solve_slopes<Scalar>({0, 1, 1, Scalar(2) * chords.front().direction}, chords,
                                {1, 1, 0, Scalar(2) * chords.back().direction});
}

/// The slopes are affine in the one at the seam, which the equation at the seam then fixes.
template <class Scalar>
Points<Scalar> periodic_slopes(const std::vector<Chord<Scalar>>& chords) {
    const auto with_seam = [&](const Point<Scalar>& slope) {
        return solve_slopes<Scalar>({0, 1, 0, slope}, chords, {0, 1, 0, slope});
    };
    const SlopeEquation<Scalar> seam = continuity(chords.back(), chords.front());
    const auto residual = [&](const Point<Scalar>& slope) -> Point<Scalar> {
        const Points<Scalar> d = with_seam(slope);
        return seam.below * d[chords.size() - 1] + seam.diagonal * slope + seam.above * d[1] - seam.right;
    };
    const Point<Scalar> at_zero = residual(Point<Scalar>(0, 0));
    const Scalar rate = residual(Point<Scalar>(1, 0)).x() - at_zero.x();
    return with_seam(-at_zero / rate);
}

}  // namespace faultline::detail
