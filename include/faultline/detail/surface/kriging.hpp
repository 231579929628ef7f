// Universal kriging: a trend, and the detail that it leaves, fitted together.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/variogram.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// A sum of variograms about the sites of the data.
struct Detail {
    struct Term {
        Vec place;  ///< in the metric
        double nugget = 0, weight = 0;
    };
    Metric metric;
    Variogram variogram;
    std::vector<Term> terms;
    double sill = 0;   ///< less the variogram, it is a covariance
    double level = 0;  ///< the sill times the weights, which cancel but for rounding

    Detail() = default;

    /// Still without weights.
    Detail(const Neighbourhood& around, const Variogram& of, Anisotropy anisotropy)
        : metric(around, anisotropy), variogram(of) {
        constexpr double margin = 4;  // over the variogram across the data, which keeps the covariance positive
        terms.reserve(around.data.size());
        for (const Datum& datum : around.data)
            terms.push_back({metric(datum.site), datum.is_exact ? 0 : variogram.nugget});
        sill = margin * variogram(square(2 * around.disc.radius) * metric.first_row.squared_norm());
    }

    [[nodiscard]] double operator()(Vec point) const {
        const Vec place = metric(point);
        double sum = level;
        for (const Term& term : terms) sum -= term.weight * variogram((place - term.place).squared_norm());
        return sum;
    }

    /// Of the terms. The rows of `right_sides` are divided by the factor.
    [[nodiscard]] Cholesky covariance(const Table& right_sides) const {
        constexpr double least_nugget = 1e-13;  // of the sill: above rounding, for sites that all but coincide
        const auto size = Eigen::Index(terms.size());
        Eigen::ArrayXd x(size), y(size);
        for (Eigen::Index i = 0; i < size; ++i) {
            x[i] = terms[std::size_t(i)].place.x();
            y[i] = terms[std::size_t(i)].place.y();
        }
        Table matrix(size + right_sides.rows(), size);
        matrix.bottomRows(right_sides.rows()) = right_sides;
        for (Eigen::Index j = 0; j < size; ++j) {
            const Eigen::Index rest = size - j;
            auto column = matrix.col(j).segment(j, rest);  // the variogram again, in a form that is vectorised
            column =
                ((x.tail(rest) - x[j]).square() + (y.tail(rest) - y[j]).square() + square(variogram.rounding)).sqrt();
            if (variogram.growth == Growth::three_halves) column *= column.sqrt();
            column = sill - column;
            column[0] += terms[std::size_t(j)].nugget + least_nugget * sill;
        }
        return {std::move(matrix), least_nugget / 2};
    }

    /// What variance_at needs.
    [[nodiscard]] Cholesky covariance_with_mean() const {
        return covariance(Table::Ones(1, Eigen::Index(terms.size())));
    }

    /// That of the error of ordinary kriging at a point, in units of the variogram.
    [[nodiscard]] double variance_at(Vec point, const Cholesky& factor) const {
        const Vec place = metric(point);
        std::vector<double> shared;
        for (const Term& term : terms) shared.push_back(sill - variogram((place - term.place).squared_norm()));
        const double explained = factor.forward(shared.data());
        double total_weight = 0, precision = 0;  // of the data, and of their mean
        for (Eigen::Index k = 0; k < factor.size(); ++k) {
            total_weight += factor.right_side(0, k) * shared[std::size_t(k)];
            precision += square(factor.right_side(0, k));
        }
        return (std::max)(sill - variogram(0) - explained + square(1 - total_weight) / precision, 0.0);
    }
};

class Kriging {
public:
    /// `design` is that of the data in this basis.
    Kriging(Detail detail, const Basis& basis, const Table& design)
        : detail_(std::move(detail)), factor_(detail_.covariance(design)), fit_(whitened(design.rows())) {
        fit_.shrink(basis);
        std::vector<double> weights = fit_.residuals();
        factor_.backward(weights.data());
        for (std::size_t k = 0; k < weights.size(); ++k) detail_.terms[k].weight = weights[k];
        detail_.level = detail_.sill * std::accumulate(weights.begin(), weights.end(), 0.0);
    }

    [[nodiscard]] const Detail& detail() const { return detail_; }
    /// Of the trend.
    [[nodiscard]] const Regression& fit() const { return fit_; }

    /// The unit of the variogram. Only the mean takes a degree of freedom, as the other terms pay their penalties.
    [[nodiscard]] double variance() const { return fit_.squares() / (std::max)(double(factor_.size() - 1), 1.0); }

    /// Minus twice the logarithm of the restricted likelihood, plus a constant. The less, the better the model.
    [[nodiscard]] double deviance() const {
        double sum = double(factor_.size() - 1) * std::log(fit_.squares()) + fit_.complexity();
        for (Eigen::Index j = 0; j < factor_.size(); ++j) sum += factor_.pivot(j) > 0 ? std::log(factor_.pivot(j)) : 0;
        return sum;
    }

    /// The error when a datum is predicted from the others: its weight over the diagonal of the inverse covariance.
    [[nodiscard]] double left_out_error(std::size_t k) const {
        std::vector<double> unit(detail_.terms.size());
        unit[k] = 1;
        const double precision = factor_.forward(unit.data());
        const Table& design = fit_.design();
        Basis::Terms terms{};
        for (Eigen::Index i = 0; i < design.cols(); ++i) {
            for (Eigen::Index j = 0; j + 1 < design.rows(); ++j)
                terms[std::size_t(j)] += unit[std::size_t(i)] * design(j, i);
        }
        const double left = precision - fit_.leverage(terms);
        return left > 0 ? std::abs(detail_.terms[k].weight) / left : 0;
    }

private:
    [[nodiscard]] Table whitened(Eigen::Index rows) const {
        Table design(rows, factor_.size());
        for (Eigen::Index k = 0; k < design.cols(); ++k) {
            for (Eigen::Index j = 0; j < rows; ++j) design(j, k) = factor_.right_side(j, k);
        }
        return design;
    }

    Detail detail_;
    Cholesky factor_;
    Regression fit_;
};

}  // namespace faultline::detail::surface
