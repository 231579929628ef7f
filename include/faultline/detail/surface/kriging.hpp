// The detail that a trend leaves, by ordinary kriging with a multiquadric variogram.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail::surface {

/// Both in spacings. The variogram at a distance r is nugget + sqrt(r^2 + rounding^2) - rounding.
struct Variogram {
    double rounding = 0;  ///< the distance within which f is smooth
    double nugget = 0;    ///< the noise; without it the surface passes through the samples
};

/// A linear variogram, which never overshoots.
inline constexpr Variogram roughest{0, 0};

struct Detail {
    struct Term {
        Vec site;
        double weight;
    };
    std::vector<Term> terms;
    double level = 0, squared_rounding = 0;

    [[nodiscard]] double operator()(Vec point) const {
        double sum = level;
        for (const Term& term : terms) {
            sum -= term.weight * std::sqrt((point - term.site).squared_norm() + squared_rounding);
        }
        return sum;
    }
};

/// The factored covariance of some sites. The factoring is spelled out since Eigen's LLT is made for larger matrices,
/// and would cost each user seconds of compiling.
class Kriging {
public:
    Kriging(const Neighbourhood& around, Variogram variogram)
        : data_(around.data),
          size_(Eigen::Index(data_.size())),
          squared_rounding_(square(variogram.rounding * around.coarse_spacing())),
          sill_(sill_in_radii * around.disc.radius + 2 * variogram.rounding * around.coarse_spacing()),
          factor_(size_, size_) {
        constexpr double least_nugget = 1e-13;  // of the sill: above rounding, for sites that all but coincide
        const double nugget = variogram.nugget * around.spacing + least_nugget * sill_;
        Eigen::ArrayXd x(size_), y(size_);
        for (Eigen::Index i = 0; i < size_; ++i) {
            x[i] = data_[std::size_t(i)].site.x();
            y[i] = data_[std::size_t(i)].site.y();
        }
        for (Eigen::Index j = 0; j < size_; ++j) {
            const Eigen::Index rest = size_ - j;
            factor_.col(j).tail(rest) =
                sill_ - ((x.tail(rest) - x[j]).square() + (y.tail(rest) - y[j]).square() + squared_rounding_).sqrt();
            factor_(j, j) += nugget;
            finish_column(j, nugget);
        }
    }

    /// Multiplies by the inverse of the covariance.
    void solve(std::vector<double>& values) const {
        double* const v = values.data();
        solve_lower(v, 0);
        for (Eigen::Index j = size_; j-- > 0;) {
            const double* const column = &factor_(0, j);
            v[j] = (v[j] - std::transform_reduce(v + j + 1, v + size_, column + j + 1, 0.0)) / column[j];
        }
    }

    /// The sum of the errors when each datum of a detail is predicted from the others. Each is its weight over the
    /// diagonal of the inverse covariance.
    [[nodiscard]] double left_out_error(const Detail& detail) const {
        double sum = 0;
        std::vector<double> unit(data_.size());
        for (std::size_t k = 0; k < unit.size(); ++k) {
            std::fill(unit.begin(), unit.end(), 0.0);
            unit[k] = 1;
            solve_lower(unit.data(), Eigen::Index(k));
            sum +=
                std::abs(detail.terms[k].weight) / std::transform_reduce(unit.begin(), unit.end(), unit.begin(), 0.0);
        }
        return sum;
    }

    [[nodiscard]] Detail through(std::vector<double> residuals) const {
        solve(residuals);
        Detail detail{{}, sill_ * std::accumulate(residuals.begin(), residuals.end(), 0.0), squared_rounding_};
        detail.terms.reserve(data_.size());
        for (std::size_t k = 0; k < data_.size(); ++k) detail.terms.push_back({data_[k].site, residuals[k]});
        return detail;
    }

private:
    /// So far above any variogram in the disc that the mean is as good as free, and the covariance positive.
    static constexpr double sill_in_radii = 8;

    /// Divides by the factor. The values before `first` are zero.
    void solve_lower(double* values, Eigen::Index first) const {
        for (Eigen::Index j = first; j < size_; ++j) {
            const double* const column = &factor_(0, j);
            const double solved = values[j] /= column[j];
            for (Eigen::Index i = j + 1; i < size_; ++i) values[i] -= solved * column[i];
        }
    }

    /// Cholesky's method. Four earlier columns are taken at a time, which saves most loads and stores.
    void finish_column(Eigen::Index j, double least_pivot) {
        double* const column = &factor_(0, j);
        Eigen::Index k = 0;
        for (; k + 4 <= j; k += 4) {
            const double *const a = &factor_(0, k), *const b = a + size_, *const c = b + size_, *const d = c + size_;
            const double aj = a[j], bj = b[j], cj = c[j], dj = d[j];
            for (Eigen::Index i = j; i < size_; ++i) column[i] -= (aj * a[i] + bj * b[i]) + (cj * c[i] + dj * d[i]);
        }
        for (; k < j; ++k) {
            const double* const a = &factor_(0, k);
            const double aj = a[j];
            for (Eigen::Index i = j; i < size_; ++i) column[i] -= aj * a[i];
        }
        column[j] = (std::max)(column[j], least_pivot);
        const double scale = 1 / std::sqrt(column[j]);
        for (Eigen::Index i = j; i < size_; ++i) column[i] *= scale;
    }

    const std::vector<Datum>& data_;
    Eigen::Index size_;
    double squared_rounding_, sill_;
    Eigen::ArrayXXd factor_;  // lower triangular
};

}  // namespace faultline::detail::surface
