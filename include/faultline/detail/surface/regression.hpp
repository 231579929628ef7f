// Least squares for the coefficients of a trend, plain or shrunk.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// A column for each datum: the terms of the basis, and last its value less that of the first, which keeps digits.
inline Table design_of(const Basis& basis, const std::vector<Datum>& data) {
    const auto terms = Eigen::Index(basis.size());
    Table design(terms + 1, Eigen::Index(data.size()));
    for (std::size_t k = 0; k < data.size(); ++k) {
        std::copy_n(basis.at(data[k].site).data(), terms, &design(0, Eigen::Index(k)));
        design(terms, Eigen::Index(k)) = data[k].value - data.front().value;
    }
    return design;
}

class Regression {
public:
    explicit Regression(Table design)
        : design_(std::move(design)), sums_(sums_of(design_)), factor_(sums_, least_share) {
        solve();
    }

    /// Each group of terms gets the prior variance that its gain beyond chance implies. So it counts for as much as it
    /// explains, and noise cannot drive a term that the sites hardly fix. To switch it on and off would leave pimples.
    void shrink(const Basis& basis) {
        constexpr double chance_gain = 3;      // variances for each term: noise gives one on average, and seldom this
        constexpr double least_excess = 1e-9;  // variances: as good as none, and keeps the ridge finite
        const double variance = winsorised_variance();
        if (!(variance > 0)) return;
        Table sums = sums_;
        for (std::size_t first = 1, end = 0; first < basis.size(); first = end) {
            end = basis.end_of_group(first);
            double excess = 0, information = 0;
            for (std::size_t j = first; j < end; ++j) {
                excess += gain(j) / variance - chance_gain;
                information += pivot(j);
            }
            for (std::size_t j = first; j < end; ++j) {
                ridges_[j] = excess > 0 ? information / excess : sums_(0, 0) / least_excess;
                sums(Eigen::Index(j), Eigen::Index(j)) += ridges_[j];
            }
        }
        factor_ = Cholesky(std::move(sums), least_share);
        solve();
    }

    [[nodiscard]] const Table& design() const { return design_; }
    [[nodiscard]] const Basis::Terms& coefficients() const { return coefficients_; }
    [[nodiscard]] const std::vector<double>& residuals() const { return residuals_; }
    /// The sum of their squares, and of the penalties on the coefficients.
    [[nodiscard]] double squares() const { return squares_; }
    [[nodiscard]] double freedom() const { return (std::max)(double(design_.cols() - factor_.size()), 1.0); }
    [[nodiscard]] double variance() const { return squares_ / freedom(); }
    [[nodiscard]] double pivot(std::size_t term) const { return factor_.pivot(Eigen::Index(term)); }

    /// By how much a term lowers the squares, after those before it.
    [[nodiscard]] double gain(std::size_t term) const { return square(factor_.right_side(0, Eigen::Index(term))); }

    /// The variance of the fit where the basis has these terms, over that of a datum.
    [[nodiscard]] double leverage(Basis::Terms terms) const { return factor_.forward(terms.data()); }

    /// The share of its own error that is left in the residual of a datum.
    [[nodiscard]] double redundancy(std::size_t k) const {
        constexpr double least = 1e-6;  // above rounding, for a datum that fixes a term alone
        Basis::Terms terms{};
        std::copy_n(&design_(0, Eigen::Index(k)), factor_.size(), terms.data());
        return (std::max)(1 - leverage(terms), least);
    }

    /// What the terms add to minus twice the logarithm of the likelihood.
    [[nodiscard]] double complexity() const {
        double sum = 0;
        for (std::size_t j = 0; j < std::size_t(factor_.size()); ++j) {
            if (pivot(j) > 0) sum += std::log(ridges_[j] > 0 ? pivot(j) / ridges_[j] : pivot(j));
        }
        return sum;
    }

private:
    static constexpr double least_share = 1e-7;  // the normal equations lose half the digits

    /// The normal equations, with their right-hand side as a last row.
    static Table sums_of(const Table& design) {
        const Table rows = design.transpose();
        Table sums(design.rows(), design.rows() - 1);
        for (Eigen::Index j = 0; j < sums.cols(); ++j) {
            for (Eigen::Index i = 0; i < sums.rows(); ++i) sums(i, j) = i < j ? 0 : (rows.col(i) * rows.col(j)).sum();
        }
        return sums;
    }

    /// Two sites that all but coincide, and differ, would otherwise pass for rough ground and switch the trend off.
    [[nodiscard]] double winsorised_variance() const {
        constexpr double most_deviations = 15;  // medians: ten standard deviations
        const double limit =
            most_deviations * median_of(residuals_, [](double residual) { return std::abs(residual); });
        double sum = 0;
        for (const double residual : residuals_) sum += square((std::min)(std::abs(residual), limit));
        return limit > 0 ? sum / freedom() : variance();
    }

    void solve() {
        const Eigen::Index terms = factor_.size();
        double* const coefficients = coefficients_.data();
        for (Eigen::Index j = 0; j < terms; ++j) coefficients[j] = factor_.right_side(0, j);
        factor_.backward(coefficients);
        residuals_.resize(std::size_t(design_.cols()));
        squares_ = 0;
        for (std::size_t k = 0; k < residuals_.size(); ++k) {
            const double* const column = &design_(0, Eigen::Index(k));
            residuals_[k] = column[terms] - std::transform_reduce(column, column + terms, coefficients, 0.0);
            squares_ += square(residuals_[k]);
        }
        for (std::size_t j = 0; j < ridges_.size(); ++j) squares_ += ridges_[j] * square(coefficients_[j]);
    }

    Table design_, sums_;
    Cholesky factor_;
    Basis::Terms ridges_{}, coefficients_{};
    std::vector<double> residuals_;
    double squares_ = 0;
};

}  // namespace faultline::detail::surface
