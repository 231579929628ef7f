// The l2-minimal weights, by QR.
#pragma once

#include <faultline/detail/formulas/conditions.hpp>

#include <Eigen/Core>
#include <Eigen/QR>

namespace faultline::detail {

/// Independent conditions as Q^T u = g, where u is cost w, and Q has orthonormal columns. The cheapest points must
/// come first, for then pivoted QR stays accurate however far the costs differ.
template <class Scalar>
class OrthonormalConditions {
public:
    OrthonormalConditions(const Conditions<Scalar>& conditions, const DenseVector<Scalar>& cost)
        : qr_(cost.cwiseInverse().asDiagonal() * conditions.v), g_(conditions.b.size()) {
        for (Eigen::Index k = 0; k < g_.size(); ++k) {  // g = R^-T b, by forward substitution
            const Scalar target = conditions.b(qr_.colsPermutation().indices()(k));
            g_(k) = (target - qr_.matrixQR().col(k).head(k).dot(g_.head(k))) / qr_.matrixQR()(k, k);
        }
    }

    [[nodiscard]] const DenseVector<Scalar>& g() const { return g_; }

    [[nodiscard]] DenseVector<Scalar> q_times(const DenseVector<Scalar>& x) const {
        DenseVector<Scalar> u = DenseVector<Scalar>::Zero(qr_.rows());
        u.head(x.size()) = x;
        u.applyOnTheLeft(qr_.householderQ());
        return u;
    }

private:
    Eigen::ColPivHouseholderQR<DenseMatrix<Scalar>> qr_;
    DenseVector<Scalar> g_;
};

/// The w with the least sum of (cost w)^2.
template <class Scalar>
DenseVector<Scalar> least_l2_weights(const Conditions<Scalar>& conditions, const DenseVector<Scalar>& cost) {
    const OrthonormalConditions<Scalar> orthonormal(conditions, cost);
    return orthonormal.q_times(orthonormal.g()).cwiseProduct(cost.cwiseInverse());
}

}  // namespace faultline::detail
