// Minimal numerical differentiation formulas on scattered points, for any linear differential operator.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/detail/formulas/conditions.hpp>
#include <faultline/detail/formulas/least_l1.hpp>
#include <faultline/detail/formulas/least_l2.hpp>
#include <faultline/point.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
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

/// In which a minimal formula has the least weights, each times its distance from the centre to some power.
enum class WeightNorm {
    l2,  ///< spreads them over the stencil
    l1,  ///< gives the least sigma, and no more nonzero weights than there are polynomials to be exact for
};

enum class FormulaStatus {
    ok,
    no_formula,    ///< no weights on this stencil are exact to the order asked for
    out_of_range,  ///< the stencil is so small or large that Scalar cannot hold its weights, or cannot resolve them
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

/// The operator applied to each monomial of the stencil scaled to radius 1, times h^k.
template <class Scalar>
DenseVector<Scalar> on_monomials(const DifferentialOperator<Scalar>& terms, int order, int k, Scalar h) {
    DenseVector<Scalar> b = DenseVector<Scalar>::Zero(monomial_index(order, 0));
    for (const auto& [x, y, coefficient] : terms) {
        if (coefficient == 0) continue;
        const Scalar factorials = std::round(std::tgamma(Scalar(x + 1)) * std::tgamma(Scalar(y + 1)));
        b(monomial_index(x, y)) += coefficient * factorials * std::pow(h, Scalar(k - x - y));
    }
    return b;
}

template <class Scalar>
DenseVector<Scalar> monomials_at(const Point<Scalar>& point, int order) {
    DenseVector<Scalar> monomials(monomial_index(order, 0));
    for (int x = 0; x < order; ++x) {
        for (int y = 0; x + y < order; ++y) {
            monomials(monomial_index(x, y)) = std::pow(point.x(), Scalar(x)) * std::pow(point.y(), Scalar(y));
        }
    }
    return monomials;
}

/// Empty if Scalar cannot resolve them. They may not meet the conditions, as none may exist.
template <class Scalar>
std::optional<DenseVector<Scalar>> least_weights(const Conditions<Scalar>& conditions, const DenseVector<Scalar>& cost,
                                                 WeightNorm norm) {
    const Conditions<Scalar> independent = conditions.independent();
    if (independent.b.isZero(0)) return DenseVector<Scalar>::Zero(cost.size());
    const Scalar cost_floor =
        std::sqrt((std::numeric_limits<Scalar>::min)()) / conditions.noise;  // QR squares 1 / cost
    const DenseVector<Scalar> bounded = cost.cwiseMax(cost_floor);
    return norm == WeightNorm::l1 ? least_l1_weights(independent, bounded) : least_l2_weights(independent, bounded);
}

}  // namespace detail

/// Of the formulas that are exact for polynomials of degree less than `order` (the paper's q), the one with the least
/// `norm` of the weights[j] |stencil[j] - centre|^exponent. The exponent is the paper's r + gamma. The stencil may hold
/// the centre, and may repeat points.
template <class Scalar>
[[nodiscard]] Formula<Scalar> minimal_formula(const DifferentialOperator<Scalar>& terms, const Point<Scalar>& centre,
                                              const Points<Scalar>& stencil, int order, Scalar exponent,
                                              WeightNorm norm = WeightNorm::l2) {
    using Vector = detail::DenseVector<Scalar>;
    constexpr int highest_order = 20;  // monomials are dependent to rounding well before this
    if (order > highest_order) detail::refuse("order must be at most ", highest_order, ", but is ", order);
    const int k = detail::checked_order(terms, order);
    detail::require_non_negative("exponent", exponent);
    detail::require_finite_points("stencil", stencil);
    if (!centre.allFinite()) detail::refuse("centre must be finite, but is (", centre.x(), ", ", centre.y(), ")");

    // A weight at the centre costs nothing. It takes up the condition on constants, and the rest are solved without.
    std::vector<Scalar> distance;
    std::vector<std::size_t> rows, centres;
    Scalar h = 0;
    for (const Point<Scalar>& point : stencil) {
        distance.push_back(std::hypot(point.x() - centre.x(), point.y() - centre.y()));
        (distance.back() > 0 || exponent == 0 ? rows : centres).push_back(distance.size() - 1);
        h = (std::max)(h, distance.back());
    }
    if (h == 0) h = 1;
    std::stable_sort(rows.begin(), rows.end(), [&](std::size_t i, std::size_t j) { return distance[i] < distance[j]; });

    // Points of a line are off it by the rounding of their coordinates, which must not pass for information.
    constexpr Scalar rounding = 16 * std::numeric_limits<Scalar>::epsilon();
    const Vector b = detail::on_monomials(terms, order, k, h);
    Vector cost(rows.size());
    detail::Conditions<Scalar> conditions{detail::DenseMatrix<Scalar>(cost.size(), b.size()), b,
                                          rounding * (1 + centre.cwiseAbs().maxCoeff() / h)};
    for (Eigen::Index i = 0; i < cost.size(); ++i) {
        const std::size_t j = rows[std::size_t(i)];
        cost(i) = std::pow(distance[j] / h, exponent);
        conditions.v.row(i) = detail::monomials_at<Scalar>((stencil[j] - centre) / h, order);
    }
    if (!centres.empty()) {
        conditions.b(0) = 0;
        conditions.v.col(0).setZero();
    }
    const std::optional<Vector> w = detail::least_weights(conditions, cost, norm);
    if (!w) return {FormulaStatus::out_of_range, {}};
    if (!conditions.are_met_by(*w)) return {};

    const Scalar unit = std::pow(h, Scalar(-k));
    std::vector<Scalar> weights(stencil.size());
    if (norm == WeightNorm::l1 && !centres.empty()) centres.resize(1);  // to stay sparse
    for (const std::size_t j : centres) weights[j] = unit * (b(0) - w->sum()) / Scalar(centres.size());
    for (std::size_t i = 0; i < rows.size(); ++i) weights[rows[i]] = unit * (*w)(Eigen::Index(i));
    const bool finite = std::all_of(weights.begin(), weights.end(), [](Scalar x) { return std::isfinite(x); });
    if (!finite || !std::isnormal(unit)) return {FormulaStatus::out_of_range, {}};
    return {FormulaStatus::ok, weights, w->cwiseAbs().dot(cost)};
}

}  // namespace faultline
