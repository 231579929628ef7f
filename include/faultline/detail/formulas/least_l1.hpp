// The l1-minimal weights, by the simplex method.
#pragma once

#include <faultline/detail/formulas/conditions.hpp>

#include <Eigen/Core>
#include <Eigen/LU>
#include <Eigen/QR>

#include <cmath>
#include <limits>
#include <optional>

namespace faultline::detail {

/// Minimises the sum of cost |w| under conditions that are independent. A vertex of this linear programme is a basis
/// of as many points as there are conditions. Weights may have either sign, so every basis is feasible.
///
/// The dual is the polynomial that equals the signed cost at the points of the basis. The basis is optimal when that
/// polynomial is within the cost at every other point too.
template <class Scalar>
class Simplex {
    using Vector = DenseVector<Scalar>;
    using Index = Eigen::Index;
    static constexpr Scalar epsilon = std::numeric_limits<Scalar>::epsilon();

public:
    Simplex(const Conditions<Scalar>& conditions, const Vector& cost)
        : unit_(conditions.v.rowwise().norm().cwiseMax(epsilon).cwiseInverse()),
          points_((unit_.asDiagonal() * conditions.v).transpose()),
          cost_(cost.cwiseProduct(unit_)),
          b_(conditions.b),
          basis_(points_.colPivHouseholderQr().colsPermutation().indices().head(b_.size())) {
        factorise();
        nudged_b_ = b_ + nudge();
    }

    /// Exchanges one point of the basis for a better one, unless there is none.
    bool improve() {
        const Vector weights = lu_.solve(nudged_b_);
        const Vector signed_cost = weights.cwiseSign().cwiseProduct(cost_(basis_));
        const Vector dual = lu_.transpose().solve(signed_cost);
        const std::optional<Index> entering = point_to_enter(dual);
        if (!entering) return false;
        const Scalar sign = std::copysign(Scalar(1), points_.col(*entering).dot(dual));
        const std::optional<Index> leaving = first_to_vanish(weights, sign * lu_.solve(points_.col(*entering)));
        if (!leaving) return false;
        basis_(*leaving) = int(*entering);
        factorise();
        return true;
    }

    [[nodiscard]] Vector weights() const {
        const Vector basic = lu_.solve(b_);
        const Scalar rounding = epsilon * Scalar(basic.size()) * basic.cwiseAbs().sum();
        Vector all = Vector::Zero(cost_.size());
        for (Index k = 0; k < basic.size(); ++k) {
            if (std::abs(basic(k)) > rounding) all(basis_(k)) = basic(k) * unit_(basis_(k));
        }
        return all;
    }

private:
    /// On a symmetric stencil many weights of a basis are zero, and exchanges that gain nothing go round in circles.
    /// So the basis is chosen for a right side that moves the first weights a little, in no special direction.
    [[nodiscard]] Vector nudge() const {
        const Scalar size = std::cbrt(epsilon * epsilon) * lu_.solve(b_).cwiseAbs().maxCoeff();  // well over rounding
        Vector sum = Vector::Zero(b_.size());
        for (Index k = 0; k < b_.size(); ++k) sum += size * std::sin(Scalar(k + 1)) * points_.col(basis_(k));
        return sum;
    }

    void factorise() { lu_.compute(points_(Eigen::seqN(0, b_.size()), basis_)); }

    /// That at which the dual most exceeds the cost.
    [[nodiscard]] std::optional<Index> point_to_enter(const Vector& dual) const {
        std::optional<Index> best;
        Scalar most = 0;
        for (Index j = 0; j < cost_.size(); ++j) {
            const Scalar rounding = epsilon * Scalar(dual.size()) * points_.col(j).cwiseAbs().dot(dual.cwiseAbs());
            const Scalar excess = std::abs(points_.col(j).dot(dual)) - cost_(j) - rounding;
            if (excess > most && (basis_.array() != int(j)).all()) {
                most = excess;
                best = j;
            }
        }
        return best;
    }

    /// Of weights that fall at these rates.
    static std::optional<Index> first_to_vanish(const Vector& weights, const Vector& rates) {
        const Scalar least_rate = std::sqrt(epsilon) * rates.cwiseAbs().maxCoeff();  // or the basis would be singular
        std::optional<Index> first;
        Scalar soonest = std::numeric_limits<Scalar>::infinity();
        for (Index k = 0; k < rates.size(); ++k) {
            const Scalar step = weights(k) / rates(k);
            if (std::abs(rates(k)) > least_rate && step >= 0 && step < soonest) {
                soonest = step;
                first = k;
            }
        }
        return first;
    }

    Vector unit_;                 // of each weight, such that the columns of points_ have length 1
    DenseMatrix<Scalar> points_;  // V^T
    Vector cost_;
    Vector b_;
    Vector nudged_b_;
    Eigen::VectorXi basis_;
    Eigen::PartialPivLU<DenseMatrix<Scalar>> lu_;
};

/// The w with the least sum of cost |w|. No more of them are nonzero than there are conditions.
template <class Scalar>
DenseVector<Scalar> least_l1_weights(const Conditions<Scalar>& conditions, const DenseVector<Scalar>& cost) {
    constexpr Eigen::Index most_steps = 20;  // for each point. Only rounding, among vertices that tie, needs more
    Simplex<Scalar> simplex(conditions, cost);
    for (Eigen::Index step = 0; step < most_steps * cost.size() && simplex.improve();) ++step;
    return simplex.weights();
}

}  // namespace faultline::detail
