// One piece of a spline, held as its chord and two small vectors that bend it.
#pragma once

#include <faultline/detail/spline/spline_slopes.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace faultline::detail {

/// The parameter u runs from 0 to 1. The bends are dimensionless, so that neither offset nor scale costs precision.
template <class Scalar>
struct CubicPiece {
    Point<Scalar> from, to;
    Chord<Scalar> chord;
    Point<Scalar> bend_from = Point<Scalar>::Zero();  ///< the slope at `from`, less the direction of the chord
    Point<Scalar> bend_to = Point<Scalar>::Zero();
    bool corner = false;  ///< at `from`

    void set_slopes(const Point<Scalar>& at_from, const Point<Scalar>& at_to) {
        bend_from = at_from - chord.direction;
        bend_to = at_to - chord.direction;
    }

    [[nodiscard]] Point<Scalar> at(Scalar u) const {
        if (u >= 1) return to;
        const Scalar v = 1 - u;
        return from + chord.length * u * (chord.direction + v * (v * bend_from - u * bend_to));
    }

    /// The derivative with respect to chord length.
    [[nodiscard]] Point<Scalar> velocity(Scalar u) const {
        return chord.direction + (1 - u) * (1 - 3 * u) * bend_from + u * (3 * u - 2) * bend_to;
    }

    /// Where the curve turns straight back.
    [[nodiscard]] static bool is_cusp(const Point<Scalar>& velocity) {
        constexpr Scalar least_speed = 16 * std::numeric_limits<Scalar>::epsilon();  // of a usual 1: less is rounding
        return !(velocity.norm() > least_speed);
    }

    [[nodiscard]] Scalar curvature(Scalar u) const {
        const Point<Scalar> first = velocity(u), second = (6 * u - 4) * bend_from + (6 * u - 2) * bend_to;
        if (is_cusp(first)) return std::numeric_limits<Scalar>::quiet_NaN();
        const Scalar speed = first.norm();
        return (first.x() * second.y() - first.y() * second.x()) / (speed * speed * speed) / chord.length;
    }

    /// Up to `end`. By three-point Gauss-Legendre quadrature, on more panels where the piece bends more.
    [[nodiscard]] Scalar arc_length(Scalar end = 1) const {
        constexpr Scalar panels_per_bend = 16;  // gives about eight digits away from a cusp
        const int panels = 1 + int(panels_per_bend * (bend_from.norm() + bend_to.norm()));
        const Scalar node = std::sqrt(Scalar(3) / 20);
        Scalar sum = 0;
        for (int k = 0; k < panels; ++k) {
            const auto speed = [&](Scalar x) {
                return velocity(end * (Scalar(k) + Scalar(0.5) + x) / Scalar(panels)).norm();
            };
            sum += 5 * speed(-node) + 8 * speed(0) + 5 * speed(node);
        }
        return chord.length * (end * sum / Scalar(18 * panels));
    }

    /// The inverse, by Newton's method. It bisects where that would leave the bracket, as it may beside a cusp.
    [[nodiscard]] Scalar u_at_length(Scalar length) const {
        constexpr Scalar resolution = 4 * std::numeric_limits<Scalar>::epsilon();
        Scalar low = 0, high = 1, u = (std::min)(length / chord.length, high);
        for (int step = 0; step < std::numeric_limits<Scalar>::digits && high - low > resolution; ++step) {
            const Scalar excess = (arc_length(u) - length) / chord.length;
            if (std::abs(excess) <= resolution) break;
            (excess < 0 ? low : high) = u;
            const Scalar next = u - excess / velocity(u).norm();
            u = next > low && next < high ? next : (low + high) / 2;
        }
        return u;
    }

    /// A step du strays by at most du^2 / 8 times the second derivative, which is greatest at an end.
    [[nodiscard]] std::size_t steps_for(Scalar tolerance) const {
        const Point<Scalar> sum = bend_from + bend_to;
        const Scalar second = 2 * (std::max)((sum + bend_from).norm(), (sum + bend_to).norm());
        return 1 + std::size_t(std::sqrt(chord.length / tolerance * second / 8));
    }
};

}  // namespace faultline::detail
