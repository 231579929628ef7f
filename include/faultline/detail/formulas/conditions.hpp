// The linear conditions under which a differentiation formula is exact.
#pragma once

#include <Eigen/Core>
#include <Eigen/QR>

#include <algorithm>
#include <cmath>

namespace faultline::detail {

template <class Scalar>
using DenseMatrix = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic>;
template <class Scalar>
using DenseVector = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;

/// The place of x^a y^b in the list 1, x, y, x^2, xy, y^2, ...
constexpr Eigen::Index monomial_index(Eigen::Index a, Eigen::Index b) { return (a + b) * (a + b + 1) / 2 + b; }

/// V^T w = b, for the weights w.
template <class Scalar>
struct Conditions {
    DenseMatrix<Scalar> v;  ///< a row for each point, and a column for each monomial
    DenseVector<Scalar> b;  ///< the operator applied to each monomial
    Scalar noise = 0;       ///< the rounding in the entries of v

    [[nodiscard]] bool are_met_by(const DenseVector<Scalar>& w) const {
        constexpr auto loosest = Scalar(0.01);  // however coarse the coordinates, a formula has two digits
        const Scalar tolerance = (std::min)(std::sqrt(noise), loosest) * b.cwiseAbs().maxCoeff();
        for (Eigen::Index m = 0; m < b.size(); ++m) {
            if (!(std::abs(v.col(m).dot(w) - b(m)) <= tolerance)) return false;
        }
        return true;
    }

    /// Those that are independent to within the noise. This is decided before any weighting, in which a point near
    /// the centre would drown the rest.
    [[nodiscard]] Conditions independent() const {
        if (v.size() == 0) return {DenseMatrix<Scalar>(v.rows(), 0), {}, noise};
        Eigen::ColPivHouseholderQR<DenseMatrix<Scalar>> qr(v);
        const Eigen::VectorXi kept = qr.colsPermutation().indices().head(qr.setThreshold(noise).rank());
        Conditions fewer{DenseMatrix<Scalar>(v.rows(), kept.size()), DenseVector<Scalar>(kept.size()), noise};
        for (Eigen::Index k = 0; k < kept.size(); ++k) {
            fewer.v.col(k) = v.col(kept(k));
            fewer.b(k) = b(kept(k));
        }
        return fewer;
    }
};

}  // namespace faultline::detail
