// Stage 3: the l2-minimal formula for the gradient that is exact for planes (q = 2), in closed form.
#pragma once

#include <faultline/point.hpp>
#include <faultline/ranges.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>

namespace faultline {

namespace detail {

template <class Scalar, class Offsets>
std::optional<Offsets> least_gradient_weights(const Offsets& offsets) {
    Offsets weights = offsets;
    Scalar xx = 0, xy = 0, yy = 0;
    for (std::size_t j = 0; j < offsets.size(); ++j) {
        const Point<Scalar>& d = offsets[j];
        const Scalar squared_length = d.squaredNorm();
        weights[j] = d * (squared_length > 0 ? 1 / squared_length : 0);
        xx += weights[j].x() * d.x();
        xy += weights[j].x() * d.y();
        yy += weights[j].y() * d.y();
    }
    // Below this ratio of determinant to squared trace, half the digits of the weights would be rounding error.
    const Scalar least_breadth = std::sqrt(std::numeric_limits<Scalar>::epsilon());
    const Scalar determinant = xx * yy - xy * xy;
    if (!(determinant > least_breadth * (xx + yy) * (xx + yy))) return std::nullopt;
    const Scalar inverse = 1 / determinant;
    for (Point<Scalar>& w : weights) w = inverse * Point<Scalar>(yy * w.x() - xy * w.y(), xx * w.y() - xy * w.x());
    return weights;
}

}  // namespace detail

/// The weights w_j of the formula  grad f(z) ~ sum_j w_j (f(x_j) - f(z)),  given the offsets d_j = x_j - z. They
/// minimise sum_j |w_j|^2 |d_j|^2, the paper's norm with exponent 1, which gives w_j = M^-1 d_j / |d_j|^2 with
/// M = sum_j d_j d_j^T / |d_j|^2. An offset of zero gets no weight. Empty if the offsets are collinear.
template <class Scalar, std::size_t N>
[[nodiscard]] std::optional<std::array<Point<Scalar>, N>> gradient_weights(
    const std::array<Point<Scalar>, N>& offsets) {
    return detail::least_gradient_weights<Scalar>(offsets);
}

/// The same for an n x 2 Eigen expression, or any range of offsets.
template <class Offsets, class = detail::IfData<Offsets>>
[[nodiscard]] std::optional<Points<detail::Deduced<Offsets>>> gradient_weights(const Offsets& offsets) {
    return detail::least_gradient_weights<detail::Deduced<Offsets>>(to_points(offsets));
}

/// The same for the points x_j themselves, among which the centre z may be.
template <class Stencil, class = detail::IfData<Stencil>>
[[nodiscard]] std::optional<Points<detail::Deduced<Stencil>>> gradient_weights(
    const Point<detail::Deduced<Stencil>>& centre, const Stencil& stencil) {
    auto offsets = to_points(stencil);
    for (auto& offset : offsets) offset -= centre;
    return detail::least_gradient_weights<detail::Deduced<Stencil>>(offsets);
}

}  // namespace faultline
