// One smooth piece of the surface, and the range that it may take.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/trend.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// What a piece may take: any value in `allowed`, and ever more reluctantly up to `give` beyond it.
struct Leeway {
    Interval<double> allowed;
    double give = 0;

    [[nodiscard]] double operator()(double value) const {
        const double nearest = std::clamp(value, allowed.low, allowed.high), excess = value - nearest;
        return excess == 0 ? value : nearest + give * excess / std::hypot(excess, give);
    }
};

/// A top or a floor may lie well beyond the values of the samples, but a few of them, as in a sliver, fix no slope.
/// Among lines a steep flank may end in a plain that has no samples, and would be carried on across it.
inline Leeway leeway_for(const std::vector<Datum>& data, const Regression& fit, Sampling sampling) {
    constexpr double sure_freedom = 5;     // from which on a small misfit is no accident
    constexpr double between_lines = 0.2;  // of the range, which spans some five contours
    const Interval<double> range = range_of(data);
    const double margin = 2 * range.radius() * eased((fit.freedom() - 1) / (sure_freedom - 1));
    if (sampling == Sampling::lines) return {range, between_lines * margin};
    return {{range.low - margin, range.high + margin}};
}

struct Piece {
    Leeway leeway;
    Trend trend;
    Detail detail = {};
    double variance = 0;  ///< the unit of the detail's variogram or, without detail, that of the error of the trend
    Vec anchor = {};      ///< it applies to what is in sight of this

    [[nodiscard]] double operator()(Vec point) const { return leeway(trend(point) + detail(point)); }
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

}  // namespace faultline::detail::surface
