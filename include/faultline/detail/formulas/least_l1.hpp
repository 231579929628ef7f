// The l1-minimal weights, by the simplex method.
#pragma once

#include <faultline/detail/formulas/conditions.hpp>
#include <faultline/detail/formulas/least_l2.hpp>

#include <Eigen/Core>
#include <Eigen/LU>
#include <Eigen/QR>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline::detail {

/// Minimises the sum of |u| such that Q^T u = g. In that form every quantity is of order 1, whatever the stencil.
///
/// A vertex of this linear programme is a basis of as many points as there are conditions. The u may have either sign,
/// so every basis is feasible. Its dual is the polynomial that equals those signs at its points, and it is optimal
/// when that polynomial is within 1 at all the others.
template <class Scalar>
class Simplex {
    using Vector = DenseVector<Scalar>;
    using Index = Eigen::Index;

public:
    Simplex(const OrthonormalConditions<Scalar>& conditions, Index count)
        : points_(conditions.g().size(), count), g_(conditions.g().stableNormalized()) {
        // On a symmetric stencil many u of a basis are zero, and exchanges that gain nothing go round in circles.
        // So g is nudged, by well over its rounding and in no special direction.
        const Scalar nudge = std::cbrt(epsilon * epsilon);
        for (Index k = 0; k < g_.size(); ++k) {
            points_.row(k) = conditions.q_times(Vector::Unit(g_.size(), k));
            g_(k) += nudge * std::sin(Scalar(k + 1));
        }
        basis_ = points_.colPivHouseholderQr().colsPermutation().indices().head(g_.size());
    }

    [[nodiscard]] const Eigen::VectorXi& basis() const { return basis_; }

    /// Exchanges one point of the basis for a better one, unless there is none.
    bool improve() {
        const Eigen::PartialPivLU<DenseMatrix<Scalar>> lu(points_(Eigen::seqN(0, g_.size()), basis_));
        const Vector u = lu.solve(g_);
        const Vector signs = u.cwiseSign();
        const Vector coefficients = lu.transpose().solve(signs);
        Vector dual = points_.transpose() * coefficients;
        dual(basis_).setZero();
        Index entering = 0;
        const Scalar gain = dual.cwiseAbs().maxCoeff(&entering) - 1;
        if (gain <= least_gain()) return false;
        const Vector rates = lu.solve(points_.col(entering)) * std::copysign(Scalar(1), dual(entering));
        basis_(last_to_vanish(u, rates, gain)) = int(entering);
        return true;
    }

private:
    static constexpr Scalar epsilon = std::numeric_limits<Scalar>::epsilon();

    /// The sum is minimal to this share of itself.
    static Scalar least_gain() { return std::sqrt(epsilon); }

    /// As the u fall at these rates, each that passes zero takes twice its rate from the gain. Gives the one that
    /// takes the last of it: the long step of Barrodale and Roberts.
    static Index last_to_vanish(const Vector& u, const Vector& rates, Scalar gain) {
        const Vector soonness =
            rates.cwiseQuotient(u.cwiseAbs().cwiseMax(epsilon * epsilon)).cwiseProduct(u.cwiseSign());
        std::vector<Index> order(std::size_t(u.size()));
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](Index i, Index j) { return soonness(i) > soonness(j); });
        for (const Index k : order) {
            gain -= 2 * std::abs(rates(k));
            if (gain <= least_gain()) return k;
        }
        return order.back();
    }

    DenseMatrix<Scalar> points_;  // Q^T
    Vector g_;
    Eigen::VectorXi basis_;
};

/// The w with the least sum of cost |w|. No more of them are nonzero than there are conditions. Empty if rounding
/// keeps the method from ending.
template <class Scalar>
std::optional<DenseVector<Scalar>> least_l1_weights(const Conditions<Scalar>& conditions,
                                                    const DenseVector<Scalar>& cost) {
    using Wide = std::common_type_t<Scalar, double>;  // float has no room between rounding and the nudge
    constexpr Eigen::Index most_steps = 25;           // for each condition; it takes a few
    Conditions<Wide> wide{conditions.v.template cast<Wide>(), conditions.b.template cast<Wide>()};
    const DenseVector<Wide>& wide_cost = cost.template cast<Wide>();
    Simplex<Wide> simplex({wide, wide_cost}, cost.size());
    for (Eigen::Index step = 0; simplex.improve(); ++step) {
        if (step == most_steps * wide.b.size()) return std::nullopt;
    }

    // On the basis the formula is unique. It is solved afresh, since the u of a cheap point is lost in the nudge.
    Eigen::VectorXi basis = simplex.basis();
    std::sort(basis.begin(), basis.end());
    wide.v = wide.v(basis, Eigen::seqN(0, basis.size())).eval();
    DenseVector<Scalar> w = DenseVector<Scalar>::Zero(cost.size());
    w(basis) = least_l2_weights<Wide>(wide, wide_cost(basis)).template cast<Scalar>();
    return w;
}

}  // namespace faultline::detail
