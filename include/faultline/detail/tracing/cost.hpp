// What a path must gain to be a curve: the logarithm of the odds against a fault in any one place.
#pragma once

#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/tracing/path.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace faultline::detail {

/// Of any curve, however few the places.
inline constexpr double least_cost = 3;

/// The odds are learnt from the curves that are kept, as in control of the false discovery rate: ground that is full
/// of faults is likely to have one more, if that is about as large as they are.
class Costs {
public:
    /// For a survey, or for a share of its area.
    Costs(const Plan& plan, FaultKind kind, double share = 1) : plan_(plan), kind_(kind), share_(share) {}

    void learn_from(const Path& kept) {
        const Polarity::Shares shares = kept.shares();
        gain_ += kept.gain;
        for (std::size_t k = 0; k < shares.size(); ++k) {
            gains_[k] += shares[k] * kept.gain;
            weighted_log_sizes_[k] += shares[k] * kept.gain * std::log(kept.size());
        }
    }

    [[nodiscard]] double of(const Path& path) const { return of(path.scale(), path.size(), path.shares()); }

    /// About the least that a path through a piece may cost.
    [[nodiscard]] double least_through(const Piece& piece) const {
        constexpr double leeway = 2;  // the rest of the path may be so much coarser and larger
        return of(leeway * piece.scale, leeway * std::abs(piece.size), piece.polarity.shares());
    }

private:
    [[nodiscard]] double of(double scale, double size, const Polarity::Shares& shares) const {
        constexpr double price = 2.3;  // leaves filtered, fractal and heavy-tailed noise blank
        return least_cost + price * std::log(1 + places_at(scale) / likelihood_of(size, shares));
    }

    /// Where chance could make a curve. They go by the scale along it, but by the spacing across it, since a coarse
    /// path is the best of many that draw on the finer scales too.
    [[nodiscard]] double places_at(double scale) const {
        constexpr double area_of_place = 800;  // in scales times spacings: the ground that one short curve could lie on
        return share_ * plan_.area_at(plan_.coarsest_within(scale)) / (area_of_place * scale * plan_.spacing);
    }

    /// How many times likelier a curve has become through those that were kept.
    [[nodiscard]] double likelihood_of(double size, const Polarity::Shares& shares) const {
        constexpr double doubling_gain = 200;  // far more than the chance curves of a blank survey gain together
        constexpr double size_power = 2.5;     // gullies, seams and ripples are several times lower than the faults
        constexpr double most_lead = 0.3;      // in the logarithm: what is higher still may be a wild patch
        const double likelihood = 1 + gain_ / doubling_gain;
        if (gain_ == 0 || kind_ == FaultKind::crease) return likelihood;  // roofs have hinges of all sizes
        // Sizes compare only as far as the same fields show them.
        const double like_gain = std::inner_product(shares.begin(), shares.end(), gains_.begin(), 0.0);
        if (like_gain == 0) return likelihood;
        const double usual =
            std::inner_product(shares.begin(), shares.end(), weighted_log_sizes_.begin(), 0.0) / like_gain;
        const double likeness = like_gain / *std::max_element(gains_.begin(), gains_.end());
        return likelihood * std::exp(likeness * size_power * (std::min)(std::log(size) - usual, most_lead));
    }

    const Plan& plan_;
    FaultKind kind_;
    double share_;
    double gain_ = 0;                                  // summed over the curves that were kept
    Polarity::Shares gains_{}, weighted_log_sizes_{};  // likewise, by their shares
};

/// A path's gain over its cost. Below 1, it is the setting of the dial at which the path just pays.
inline double evidence_of(const Path& path, double cost, Dial dial) {
    const double gain = path.gain + path.support * std::log(dial.par());  // with the dial at 1
    if (gain >= cost) return gain / cost;
    if (!(path.gain > 0)) return 0;
    constexpr int newton_steps = 8;          // on the logarithm of the setting, from above
    const double easing = path.support / 2;  // how fast the gain grows as that falls
    double x = 0;
    for (int step = 0; step < newton_steps; ++step)
        x += (gain - easing * x - cost * std::exp(x)) / (easing + cost * std::exp(x));
    return std::exp(x);
}

}  // namespace faultline::detail
