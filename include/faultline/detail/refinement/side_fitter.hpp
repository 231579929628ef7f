// A robust fit of the surface on one side of a fault. Where other faults are near, it keeps to the ground that touches
// this one.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/refinement/side.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

namespace faultline::detail {

/// Four samples in the coordinates of a window.
struct SidePack {
    Lanes u, v;
    Lanes value;
    Lanes taper;  ///< 1 beside the middle of the window, and 0 from its rim on
};

enum class Shape { plane, up_to_quadratic };

/// Fits what is left of the values once the expected plane is taken out.
class SideFitter {
public:
    std::vector<SidePack> packs;

    /// Starts from the median level, then reweights. Values within `tolerance` of 0 are as expected. Empty if the
    /// samples are too few.
    std::optional<Side> fit(double tolerance, double least_misfit, Shape shape) {
        constexpr int most_rounds = 4;
        constexpr double much_less = 0.6;  // of the noise: if it falls below this, the weights change
        if (!choose_core(tolerance)) return std::nullopt;
        Side side;
        side.coefficients[0] = core_median([&](std::size_t p, std::size_t lane) { return packs[p].value[lane]; });
        side.misfit = core_deviation(side, least_misfit);
        for (int round = 0; round < most_rounds; ++round) {
            const double last_misfit = side.misfit;
            const bool has_outliers = shape == Shape::plane ? reweight<3>(side) : reweight<6>(side);
            side.misfit = core_deviation(side, least_misfit);
            // Another round helps only if it would weigh the samples differently.
            if (side.misfit > much_less * last_misfit && (round > 0 || !has_outliers)) break;
        }
        return side;
    }

private:
    /// The core decides which surface this side is: the samples nearest the middle of the window, and of those, if
    /// there are enough, the ones that are as expected. Across an alley most belong to the next roof.
    bool choose_core(double tolerance) {
        constexpr double core_taper = 0.45;  // two samples in five
        constexpr double least_core = 9;     // samples: with fewer, the core is the whole side
        constexpr double least_count = 5;    // a plane, and two more to doubt it
        const auto passes = [](const SidePack& pack, double taper, double farthest) {
            return is_less(taper, pack.taper) * is_less(magnitude(pack.value), farthest);
        };
        const auto count = [&](double taper, double farthest) {
            Lanes sum;
            for (const SidePack& pack : packs) sum += passes(pack, taper, farthest);
            return sum.sum();
        };
        constexpr double any = std::numeric_limits<double>::infinity();
        const double least_taper = count(core_taper, any) < least_core ? 0 : core_taper;
        const double farthest = count(least_taper, tolerance) < least_count ? any : tolerance;
        core_.resize(packs.size() * lane_count);
        in_core_.resize(packs.size());
        std::size_t size = 0;
        for (std::size_t p = 0; p < packs.size(); ++p) {
            const Lanes chosen = in_core_[p] = passes(packs[p], least_taper, farthest);
            for (std::size_t lane = 0; lane < lane_count; ++lane) {
                core_[size] = Index(p * lane_count + lane);
                size += std::size_t(int(chosen[lane]));
            }
        }
        core_.resize(size);
        return double(size) >= least_count;
    }

    template <class Value>
    double core_median(const Value& value) {
        scratch_.resize(core_.size());
        for (std::size_t i = 0; i < core_.size(); ++i)
            scratch_[i] = value(core_[i] / lane_count, core_[i] % lane_count);
        return median_in_place(scratch_);
    }

    double core_deviation(const Side& side, double least_misfit) {
        constexpr double per_median = 1.4826;  // a Gaussian's deviation over its median absolute value
        const QuadraticLanes surface(side.coefficients);
        misses_.resize(packs.size());
        for (std::size_t p = 0; p < packs.size(); ++p)
            misses_[p] = magnitude(packs[p].value - surface(packs[p].u, packs[p].v));
        // On exact data, the rounding of the floats is what is left.
        constexpr double rounding = 1e-5;
        for (const double coefficient : side.coefficients)
            least_misfit = (std::max)(least_misfit, rounding * std::abs(coefficient));
        Lanes within;
        for (std::size_t p = 0; p < packs.size(); ++p)
            within += if_less(misses_[p], least_misfit / per_median, in_core_[p], 0);
        if (2 * within.sum() > double(core_.size())) return least_misfit;
        return per_median * core_median([&](std::size_t p, std::size_t lane) { return misses_[p][lane]; });
    }

    /// One weighted fit, by a plane if there are three terms, and else up to a quadratic. True if a sample had no
    /// weight.
    template <std::size_t Terms>
    bool reweight(Side& side) const {
        constexpr double least_for_quadratic = 14;  // samples
        constexpr double least_gain = 0.6;  // a quadratic extrapolates worse, so it must explain this share of the rest
        constexpr double usual_taper = 0.65;       // weighted by itself: a taper lowers the weights, but adds no noise
        const Lanes per_misfit = 1 / side.misfit;  // which is also the unit of the fit
        const QuadraticLanes last(side.coefficients);
        LaneEquations<Terms> equations;
        Lanes count, outliers;
        for (std::size_t p = 0; p < packs.size(); ++p) {
            const auto& [u, v, value, taper] = packs[p];
            const Lanes weight = biweight(misses_[p] * per_misfit);
            const Lanes rest = if_less(0, weight, (value - last.plane(u, v)) * per_misfit, 0);
            if constexpr (Terms == 6) {
                equations.add({1, u, v, u * u, u * v, v * v, rest}, weight * taper);
            } else {
                equations.add({1, u, v, rest}, weight * taper);
            }
            count += if_less(0, taper, weight, 0);
            outliers += if_less(0, weight, 0, taper);
        }
        const NestedFit<Terms> fit(equations.total());
        const bool curved =
            count.sum() >= least_for_quadratic && fit.gain_from(3) > least_gain * (fit.gain_from(3) + fit.residual());
        const std::size_t used = curved ? Terms : 3;
        const Coefficients<Terms> change = fit.solve(used);
        std::fill(side.coefficients.begin() + 3, side.coefficients.end(), 0.0);
        for (std::size_t c = 0; c < used; ++c) side.coefficients[c] += side.misfit * change[c];
        side.leverage = usual_taper * fit.variance_of_first(used);
        return outliers.sum() > 0;
    }

    Buffer<Index> core_;
    std::vector<Lanes> in_core_;
    std::vector<Lanes> misses_;  // of each sample from the last fit
    std::vector<double> scratch_;
};

}  // namespace faultline::detail
