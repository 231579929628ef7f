// The one factoring that the fits of the surface share.
#pragma once

#include <faultline/detail/base/math.hpp>

#include <Eigen/Core>

#include <cmath>
#include <numeric>
#include <utility>

namespace faultline::detail::surface {

using Table = Eigen::ArrayXXd;

/// Spelled out, since Eigen's LLT is made for larger matrices and would cost each user seconds of compiling. It passes
/// over a column that the earlier ones span, as happens on lattices and survey lines.
class Cholesky {
public:
    /// Takes the lower triangle of a symmetric matrix. Any rows below it are right-hand sides, which are divided by
    /// the factor. A pivot under `least_share` of its diagonal entry may be rounding.
    Cholesky(Table matrix, double least_share) : factor_(std::move(matrix)) {
        for (Eigen::Index j = 0; j < size(); ++j) finish_column(j, least_share * factor_(j, j));
    }

    [[nodiscard]] Eigen::Index size() const { return factor_.cols(); }
    /// 0 for a column that was passed over.
    [[nodiscard]] double pivot(Eigen::Index j) const { return factor_(j, j) > 0 ? 1 / square(factor_(j, j)) : 0; }
    [[nodiscard]] double right_side(Eigen::Index row, Eigen::Index j) const { return factor_(size() + row, j); }

    /// Divides by the factor, and returns the sum of the squares.
    double forward(double* values) const {
        double squares = 0;
        for (Eigen::Index j = 0; j < size(); ++j) {
            const double* const column = &factor_(0, j);
            const double solved = values[j] *= column[j];
            for (Eigen::Index i = j + 1; i < size(); ++i) values[i] -= solved * column[i];
            squares += square(solved);
        }
        return squares;
    }

    /// Divides by its transpose.
    void backward(double* values) const {
        for (Eigen::Index j = size(); j-- > 0;) {
            const double* const column = &factor_(0, j);
            values[j] -= std::transform_reduce(values + j + 1, values + size(), column + j + 1, 0.0);
            values[j] *= column[j];
        }
    }

private:
    /// Four earlier columns are taken at a time, which saves most loads and stores.
    void finish_column(Eigen::Index j, double least_pivot) {
        const Eigen::Index rows = factor_.rows();
        double* const column = &factor_(0, j);
        Eigen::Index k = 0;
        for (; k + 4 <= j; k += 4) {
            const double *const a = &factor_(0, k), *const b = a + rows, *const c = b + rows, *const d = c + rows;
            const double aj = a[j], bj = b[j], cj = c[j], dj = d[j];
            for (Eigen::Index i = j; i < rows; ++i) column[i] -= (aj * a[i] + bj * b[i]) + (cj * c[i] + dj * d[i]);
        }
        for (; k < j; ++k) {
            const double* const a = &factor_(0, k);
            const double aj = a[j];
            for (Eigen::Index i = j; i < rows; ++i) column[i] -= aj * a[i];
        }
        const double scale = column[j] > least_pivot ? 1 / std::sqrt(column[j]) : 0;
        for (Eigen::Index i = j + 1; i < rows; ++i) column[i] *= scale;
        column[j] = scale;
    }

    Table factor_;  // lower triangular; the diagonal holds inverses
};

}  // namespace faultline::detail::surface
