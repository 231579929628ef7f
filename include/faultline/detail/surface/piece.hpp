// One smooth piece of the surface, and how it is made from a trend.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/steps.hpp>
#include <faultline/detail/surface/trend.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

struct Piece {
    Vec anchor;  ///< it applies to what is in sight of this
    double trust = 1;
    Interval<double> bounds;
    Basis basis;
    Coefficients<Basis::bent_size> trend{};
    Detail detail;
    Steps steps;

    [[nodiscard]] double operator()(Vec point) const {
        const double smooth = basis.bends.empty() ? combined(basis.at<cubic_terms>(point), trend)
                                                  : combined(basis.at<Basis::bent_size>(point), trend);
        return steps(std::clamp(smooth + detail(point), bounds.low, bounds.high));
    }
};

/// From this on the ground is too rough to extrapolate.
inline constexpr double misfits_per_range = 20;

template <std::size_t N>
bool is_rough(const TrendFit<N>& fit) {
    return misfits_per_range * fit.misfit() > 2 * fit.range().radius();
}

/// A piece may pass beyond the values of its samples if they lie on its trend, and not at all if they are far from it.
/// Their range leaves out the extremes, since a trend can bend to one wild value.
template <std::size_t N>
void set_trend(Piece& piece, const TrendFit<N>& fit, const Coefficients<N>& trend) {
    constexpr double most_overshoot = 3;  // in ranges
    const double range = fit.inner_range(), clean = (std::max)(range - misfits_per_range * fit.misfit(), 0.0);
    const double sureness = eased((fit.spare_places() - 1) / (sure_freedom - 1));
    const double margin = clean > 0 ? most_overshoot * range * square(square(clean / range)) * sureness : 0;
    piece.bounds = {fit.range().low - margin, fit.range().high + margin};
    piece.trust = square((std::min)(double(fit.data().size()) / usual_count, 1.0));
    std::copy(trend.begin(), trend.end(), piece.trend.begin());
}

enum class Scoring { not_needed, needed };

/// Sets the trend and the detail. Returns the error of predicting each sample from the others, if that is needed.
template <std::size_t N>
double set_detail(Piece& piece, const TrendFit<N>& fit, const Neighbourhood& around, std::size_t degree,
                  Variogram variogram, Scoring scoring) {
    const Coefficients<N> trend = fit.solve(degree);
    set_trend(piece, fit, trend);
    std::vector<double> residuals(around.data.size());
    for (std::size_t k = 0; k < residuals.size(); ++k) residuals[k] = fit.residual(trend, k);
    const Kriging chosen(around, variogram);
    piece.detail = chosen.through(residuals);

    // A variogram that suits smooth ground would ring at a wall that no curve marks, or between two close samples.
    constexpr double harmless = 1e-4;  // a misfit, in half ranges, that may ring a hundredfold
    const bool may_ring =
        variogram.nugget == 0 && variogram.rounding > 0 && fit.misfit() > harmless * fit.range().radius();
    if (!may_ring && scoring == Scoring::not_needed) return 0;
    double error = chosen.left_out_error(piece.detail);
    if (may_ring) {
        const Kriging rough(around, roughest);
        Detail detail = rough.through(residuals);
        if (const double rough_error = rough.left_out_error(detail); rough_error < error) {
            error = rough_error;
            piece.detail = std::move(detail);
        }
    }
    return error / fit.freedom();  // the trend has seen all the samples, which flatters one with more terms
}

}  // namespace faultline::detail::surface
