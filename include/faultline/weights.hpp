// Minimal numerical differentiation formulas on scattered points, for any linear differential operator.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/point.hpp>

#include <Eigen/Core>
#include <Eigen/QR>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline {

/// A term of a linear differential operator: `coefficient` times f differentiated `x` times by x and `y` times by y.
template <class Scalar>
struct Derivative {
    int x = 0;
    int y = 0;
    Scalar coefficient = 1;
};

/// A sum of terms. The Laplacian is {{2, 0}, {0, 2}}.
template <class Scalar>
using DifferentialOperator = std::vector<Derivative<Scalar>>;

enum class FormulaStatus {
    ok,
    no_formula,    ///< no weights on this stencil are exact to the order asked for
    out_of_range,  ///< the stencil is so small or large that Scalar cannot hold its weights
};

/// Df(centre) is approximated by the sum of weights[j] f(stencil[j]).
template <class Scalar>
struct Formula {
    FormulaStatus status = FormulaStatus::no_formula;
    std::vector<Scalar> weights;  ///< empty unless the status is `ok`

    /// The error is at most sigma h^(exponent - k) times the Hoelder seminorm of f of order `exponent`, where h is the
    /// radius of the stencil and k the order of the operator. Infinite unless the status is `ok`.
    Scalar sigma = std::numeric_limits<Scalar>::infinity();
};

namespace detail {

template <class Scalar>
using DenseMatrix = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic>;
template <class Scalar>
using DenseVector = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;

/// The place of x^a y^b in the list 1, x, y, x^2, xy, y^2, ...
constexpr Eigen::Index monomial_index(Eigen::Index a, Eigen::Index b) { return (a + b) * (a + b + 1) / 2 + b; }

/// The order k of an operator.
template <class Scalar>
int checked_order(const DifferentialOperator<Scalar>& terms, int order) {
    int highest = -1;
    for (const auto& [x, y, coefficient] : terms) {
        if (x < 0 || y < 0 || !std::isfinite(coefficient)) {
            refuse("terms must have orders from 0 and finite coefficients, but one is {", x, ", ", y, ", ", coefficient,
                   "}");
        }
        if (order <= x || order - x <= y)
            refuse("order must exceed that of the term {", x, ", ", y, "}, but is ", order);
        if (coefficient != 0) highest = (std::max)(highest, x + y);
    }
    if (highest < 0) refuse("terms must hold a coefficient that is not zero, but none of ", terms.size(), " does");
    return highest;
}

/// The w with the least norm of w ./ `freedom` such that V^T w = b, in those columns of V that are independent to
/// within `noise`. The rank is decided before weighting, since a point near the centre has a huge freedom; and with
/// such rows first, pivoted QR stays accurate.
template <class Scalar>
DenseVector<Scalar> least_norm_solution(const DenseMatrix<Scalar>& v, const DenseVector<Scalar>& b,
                                        const DenseVector<Scalar>& freedom, Scalar noise) {
    DenseVector<Scalar> u = DenseVector<Scalar>::Zero(v.rows());
    if (v.size() == 0) return u;
    Eigen::ColPivHouseholderQR<DenseMatrix<Scalar>> qr(v);
    const Eigen::Index rank = qr.setThreshold(noise).rank();
    if (rank == 0) return u;
    const Eigen::VectorXi kept = qr.colsPermutation().indices();
    DenseMatrix<Scalar> weighted(v.rows(), rank);
    for (Eigen::Index k = 0; k < rank; ++k) weighted.col(k) = v.col(kept(k)).cwiseProduct(freedom);
    qr.compute(weighted);
    for (Eigen::Index k = 0; k < rank; ++k) {  // u = Q R^-T b, by forward substitution
        const Scalar target = b(kept(qr.colsPermutation().indices()(k)));
        u(k) = (target - qr.matrixQR().col(k).head(k).dot(u.head(k))) / qr.matrixQR()(k, k);
    }
    u.applyOnTheLeft(qr.householderQ());
    return u.cwiseProduct(freedom);
}

}  // namespace detail

/// Of the formulas that are exact for polynomials of degree less than `order` (the paper's q), the one with the least
/// sum of (weights[j] |stencil[j] - centre|^exponent)^2. The exponent is the paper's r + gamma. The stencil may hold
/// the centre, and may repeat points.
template <class Scalar>
[[nodiscard]] Formula<Scalar> minimal_formula(const DifferentialOperator<Scalar>& terms, const Point<Scalar>& centre,
                                              const Points<Scalar>& stencil, int order, Scalar exponent) {
    using Vector = detail::DenseVector<Scalar>;
    constexpr int highest_order = 20;  // monomials are dependent to rounding well before this
    if (order > highest_order) detail::refuse("order must be at most ", highest_order, ", but is ", order);
    const int k = detail::checked_order(terms, order);
    detail::require_non_negative("exponent", exponent);
    detail::require_finite_points("stencil", stencil);
    if (!centre.allFinite()) detail::refuse("centre must be finite, but is (", centre.x(), ", ", centre.y(), ")");

    // A weight at the centre costs nothing. It takes up the condition on constants, and the rest are solved without.
    std::vector<Scalar> distance;
    std::vector<std::size_t> rows;
    Scalar h = 0;
    for (const Point<Scalar>& point : stencil) {
        distance.push_back(std::hypot(point.x() - centre.x(), point.y() - centre.y()));
        if (distance.back() > 0 || exponent == 0) rows.push_back(distance.size() - 1);
        h = (std::max)(h, distance.back());
    }
    if (h == 0) h = 1;
    std::stable_sort(rows.begin(), rows.end(), [&](std::size_t i, std::size_t j) { return distance[i] < distance[j]; });
    const std::size_t centres = stencil.size() - rows.size();

    // The conditions of exactness on the stencil scaled to radius 1, for the weights times h^k.
    Vector b = Vector::Zero(detail::monomial_index(order, 0));
    for (const auto& [x, y, coefficient] : terms) {
        if (coefficient == 0) continue;
        const Scalar factorials = std::round(std::tgamma(Scalar(x + 1)) * std::tgamma(Scalar(y + 1)));
        b(detail::monomial_index(x, y)) += coefficient * factorials * std::pow(h, Scalar(k - x - y));
    }
    detail::DenseMatrix<Scalar> v(Eigen::Index(rows.size()), b.size());
    Vector cost(v.rows());
    for (Eigen::Index i = 0; i < v.rows(); ++i) {
        const std::size_t j = rows[std::size_t(i)];
        const Point<Scalar> p = (stencil[j] - centre) / h;
        cost(i) = std::pow(distance[j] / h, exponent);
        for (int x = 0; x < order; ++x) {
            for (int y = 0; x + y < order; ++y) {
                v(i, detail::monomial_index(x, y)) = std::pow(p.x(), Scalar(x)) * std::pow(p.y(), Scalar(y));
            }
        }
    }
    const Scalar constant = b(0);
    if (centres > 0) {
        b(0) = 0;
        v.col(0).setZero();
    }

    // Points of a line are off it by the rounding of their coordinates, which must not pass for information.
    const Scalar noise = 16 * std::numeric_limits<Scalar>::epsilon() * (1 + centre.cwiseAbs().maxCoeff() / h);
    const Scalar least_cost = std::sqrt((std::numeric_limits<Scalar>::min)()) / noise;  // QR squares its inverse
    const Vector w = detail::least_norm_solution<Scalar>(v, b, cost.cwiseMax(least_cost).cwiseInverse(), noise);
    const Scalar tolerance = (std::min)(std::sqrt(noise), Scalar(0.01)) * b.cwiseAbs().maxCoeff();
    for (Eigen::Index m = 0; m < b.size(); ++m) {
        if (!(std::abs(v.col(m).dot(w) - b(m)) <= tolerance)) return {};
    }

    const Scalar unit = std::pow(h, Scalar(-k));
    std::vector<Scalar> weights(stencil.size(), centres > 0 ? unit * (constant - w.sum()) / Scalar(centres) : 0);
    for (std::size_t i = 0; i < rows.size(); ++i) weights[rows[i]] = unit * w(Eigen::Index(i));
    const bool finite = std::all_of(weights.begin(), weights.end(), [](Scalar x) { return std::isfinite(x); });
    if (!finite || !std::isnormal(unit)) return {FormulaStatus::out_of_range, {}};
    return {FormulaStatus::ok, weights, w.cwiseAbs().dot(cost)};
}

}  // namespace faultline
