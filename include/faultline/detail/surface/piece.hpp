// One smooth piece of the surface, and the range that it may take.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/steps.hpp>
#include <faultline/detail/surface/trend.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

struct Piece {
    Vec anchor;  ///< it applies to what is in sight of this
    double trust = 1;
    Interval<double> bounds;
    Trend trend;
    Detail detail;
    Steps steps;
    double variance = 0;  ///< the unit of the detail's variogram or, without detail, that of the error of the trend

    [[nodiscard]] double operator()(Vec point) const {
        return steps(std::clamp(trend(point) + detail(point), bounds.low, bounds.high));
    }
};

/// The standard deviation of pieces. It keeps the covariances of the last few, since the next point is often close by.
class Deviations {
public:
    double operator()(const Piece& piece, Vec point) {
        constexpr std::size_t most_kept = 32;  // about twice those that a tile of a grid meets
        if (piece.detail.terms.empty()) return std::sqrt(piece.variance);
        auto known = std::find_if(known_.begin(), known_.end(), [&](const Known& k) { return k.piece == &piece; });
        if (known == known_.end()) {
            if (known_.size() == most_kept) known_.clear();
            known = known_.insert(known_.end(), {&piece, piece.detail.covariance_with_mean()});
        }
        return std::sqrt(piece.variance * piece.detail.variance_at(point, known->covariance));
    }

private:
    struct Known {
        const Piece* piece;
        Cholesky covariance;
    };
    std::vector<Known> known_;
};

/// From this on the ground is too rough to extrapolate.
inline constexpr double misfits_per_range = 20;

/// A piece may pass beyond the values of its samples if they lie on its trend, and not at all if they are far from it.
/// The range that counts leaves out the extremes, since a trend can bend to one wild value.
inline Interval<double> bounds_for(const std::vector<Datum>& data, const Regression& fit, double least_overshoot) {
    constexpr double most_overshoot = 3;  // in ranges
    constexpr double sure_freedom = 5;    // from which on a small misfit is no accident
    Interval<double> range, inner;
    for (const Datum& datum : data) {
        inner.include({(std::max)(datum.value, range.low), (std::min)(datum.value, range.high)});
        range.include({datum.value, datum.value});
    }
    const double span = data.size() > 2 ? 2 * inner.radius() : 0;
    const double explained = span - misfits_per_range * std::sqrt(fit.variance());
    const double sureness = eased((fit.freedom() - 1) / (sure_freedom - 1));
    double margin = (explained > 0 ? most_overshoot * span * square(square(explained / span)) * sureness : 0);
    margin = (std::max)(margin, least_overshoot * span * sureness);
    return {range.low - margin, range.high + margin};
}

}  // namespace faultline::detail::surface
