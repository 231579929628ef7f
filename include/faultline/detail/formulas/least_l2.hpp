// The l2-minimal weights, by QR.
#pragma once

#include <faultline/detail/formulas/conditions.hpp>

#include <Eigen/Core>
#include <Eigen/QR>

#include <cmath>
#include <limits>

namespace faultline::detail {

/// The w with the least sum of (cost w)^2 under conditions that are independent. The cheapest points must come first,
/// for then pivoted QR stays accurate however far the costs differ.
template <class Scalar>
DenseVector<Scalar> least_l2_weights(const Conditions<Scalar>& conditions, const DenseVector<Scalar>& cost) {
    const Scalar least_cost =
        std::sqrt((std::numeric_limits<Scalar>::min)()) / conditions.noise;  // QR squares 1 / cost
    const DenseVector<Scalar> freedom = cost.cwiseMax(least_cost).cwiseInverse();
    const Eigen::ColPivHouseholderQR<DenseMatrix<Scalar>> qr(freedom.asDiagonal() * conditions.v);
    DenseVector<Scalar> u = DenseVector<Scalar>::Zero(cost.size());
    for (Eigen::Index k = 0; k < conditions.b.size(); ++k) {  // u = Q R^-T b, by forward substitution
        const Scalar target = conditions.b(qr.colsPermutation().indices()(k));
        u(k) = (target - qr.matrixQR().col(k).head(k).dot(u.head(k))) / qr.matrixQR()(k, k);
    }
    u.applyOnTheLeft(qr.householderQ());
    return u.cwiseProduct(freedom);
}

}  // namespace faultline::detail
