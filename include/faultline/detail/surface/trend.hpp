// The least-squares trend of a neighbourhood, with as many terms as its samples support.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/moments.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// The degrees of freedom from which on a small misfit is no accident.
inline constexpr double sure_freedom = 5;

template <std::size_t N>
class TrendFit {
public:
    /// There must be data. Both arguments must outlive the fit.
    TrendFit(const Basis& basis, Neighbourhood& around)
        : basis_(basis), data_(around.data), base_(data_.front().value), places_(around.places(enough_places)) {
        if constexpr (N == cubic_terms) {
            equations_ = around.equations;
        } else {
            for (const Datum& datum : data_) {
                equations_.add(bent_terms_.emplace_back(basis.at<N>(datum.site)), datum.value - base_, 1);
            }
        }
        measure();
    }

    /// Removes a datum from the fit and from its neighbourhood.
    void drop(std::size_t k) {
        add_to(equations_, k, -1);
        data_.erase(data_.begin() + std::ptrdiff_t(k));
        if (N > cubic_terms) bent_terms_.erase(bent_terms_.begin() + std::ptrdiff_t(k));
        measure();
    }

    [[nodiscard]] const std::vector<Datum>& data() const { return data_; }
    [[nodiscard]] const NormalEquations<N>& equations() const { return equations_; }
    void add_to(NormalEquations<N>& equations, std::size_t k, double weight) const {
        equations.add(terms(k), data_[k].value - base_, weight);
    }

    /// The trend with the most terms, and no regard to noise.
    [[nodiscard]] Coefficients<N> fullest() const { return lifted(fullest_); }
    [[nodiscard]] double squares_left(const NestedFit<N>& fit) const {
        return fit.residual() + fit.gain_from(size_of(richest_));
    }
    /// The degrees of freedom about it, those at distinct places (counted only as far as they matter), the standard
    /// deviation, and the largest residual.
    [[nodiscard]] double freedom() const { return (std::max)(double(data_.size()) - unknowns(richest_), 1.0); }
    [[nodiscard]] double spare_places() const { return (std::min)(places_ - unknowns(richest_), freedom()); }
    [[nodiscard]] double misfit() const { return misfit_; }
    [[nodiscard]] double worst() const { return worst_; }
    [[nodiscard]] const Interval<double>& range() const { return range_; }
    /// From the second lowest value to the second highest.
    [[nodiscard]] double inner_range() const { return data_.size() > 2 ? 2 * inner_.radius() : 0; }

    [[nodiscard]] Coefficients<N> bare(const NestedFit<N>& fit, std::size_t degree) const {
        return lifted(fit.solve(size_of((std::min)(degree, richest_))));
    }
    [[nodiscard]] Coefficients<N> solve(std::size_t degree) const { return shrunk(equations_, degree); }
    [[nodiscard]] Coefficients<N> solve_without(std::size_t k, std::size_t degree) const {
        NormalEquations<N> rest = equations_;
        add_to(rest, k, -1);
        return shrunk(rest, degree);
    }

    [[nodiscard]] double residual(const Coefficients<N>& trend, std::size_t k) const {
        return data_[k].value - combined(terms(k), trend);
    }

private:
    static constexpr double samples_per_term = 1.6;  // fewer could not tell a fit from a coincidence
    static constexpr double enough_places = (std::max)(samples_per_term * N, N + sure_freedom);

    [[nodiscard]] Coefficients<N> terms(std::size_t k) const {
        return N == cubic_terms ? basis_.at<N>(data_[k].site) : bent_terms_[k];
    }

    /// The leading terms that make a trend of some degree.
    static constexpr std::size_t size_of(std::size_t degree) {
        return degree == 0 ? 1 : terms_of(degree) + N - cubic_terms;
    }
    [[nodiscard]] double unknowns(std::size_t degree) const {
        return double(terms_of(degree) + (degree > 0 ? basis_.bends.size() * Basis::bend_size : 0));
    }

    /// Each degree above the first counts for as much as it explains beyond noise, after James and Stein. To switch it
    /// on and off would leave pimples.
    [[nodiscard]] Coefficients<N> shrunk(NormalEquations<N> equations, std::size_t most) const {
        constexpr double chance_gain = 3;  // variances for each term: noise gives one on average, and seldom this
        // No coefficient is much above the range of the values. So noise cannot tilt a fit that its sites hardly fix,
        // as in a sliver, and an exact fit is left as it is.
        const double ridge = misfit_ > 0 ? square(misfit_ / range_.radius()) : 0;
        // The cubic ones are ten times smaller still, or across three survey lines they would take part of the slope.
        constexpr double cubic_stiffness = 100;
        for (std::size_t k = 1; k < N; ++k) equations.sums[k][k] += k < size_of(2) ? ridge : cubic_stiffness * ridge;
        const NestedFit<N> fit(equations);
        most = (std::min)(N > cubic_terms ? (std::max)(most, std::size_t{1}) : most, richest_);
        Coefficients<N> lower = fit.solve(size_of((std::min)(most, std::size_t{1}))), trend = lower;
        for (std::size_t degree = 2; degree <= most; ++degree) {
            const double gain = fit.gain_from(size_of(degree - 1)) - fit.gain_from(size_of(degree));
            const double by_chance = chance_gain * double(degree + 1) * square(misfit_);
            const double share = gain > by_chance ? 1 - by_chance / gain : 0;
            const Coefficients<N> higher = fit.solve(size_of(degree));
            for (std::size_t k = 0; k < N; ++k) trend[k] += share * (higher[k] - lower[k]);
            lower = higher;
        }
        return lifted(trend);
    }

    [[nodiscard]] Coefficients<N> lifted(Coefficients<N> trend) const {
        trend[0] += base_;
        return trend;
    }

    void measure() {
        const double count = (std::min)(places_, double(data_.size()));
        richest_ = top_degree;
        while (richest_ > 1 && count < samples_per_term * unknowns(richest_)) --richest_;
        // A plane does no harm even through three, as its values are bounded.
        if (count < (basis_.bends.empty() ? 1 : samples_per_term) * unknowns(1)) richest_ = 0;
        fullest_ = NestedFit<N>(equations_).solve(size_of(richest_));
        const Coefficients<N> trend = fullest();
        Interval<double> range, inner;
        double squares = 0, worst = 0;
        for (std::size_t k = 0; k < data_.size(); ++k) {
            const double size = std::abs(residual(trend, k));
            squares += square(size);
            worst = (std::max)(worst, size);
            const double value = data_[k].value;
            inner.include({(std::max)(value, range.low), (std::min)(value, range.high)});
            range.include({value, value});
        }
        range_ = range;
        inner_ = inner;
        worst_ = worst;
        misfit_ = range.high > range.low ? std::sqrt(squares / freedom()) : 0;
    }

    const Basis& basis_;
    std::vector<Datum>& data_;
    double base_;  // taken from all values
    double places_;
    std::vector<Coefficients<N>> bent_terms_;  // kept, as the shape of a bend is slow to find
    NormalEquations<N> equations_;
    std::size_t richest_ = 0;  // degree
    Coefficients<N> fullest_{};
    Interval<double> range_, inner_;
    double misfit_ = 0, worst_ = 0;
};

/// Returns use(fit), for a fit of the size that the basis needs.
template <class Use>
auto with_trend(const Basis& basis, Neighbourhood& around, const Use& use) {
    if (basis.bends.empty()) {
        TrendFit<cubic_terms> fit(basis, around);
        return use(fit);
    }
    TrendFit<Basis::bent_size> fit(basis, around);
    return use(fit);
}

}  // namespace faultline::detail::surface
