// A robust fit of the surface on one side of a fault. Where other faults are near, it keeps to the ground that touches
// this one.
#pragma once

#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// Tukey's biweight of a residual in noise deviations: 95% efficient under Gaussian noise, and zero for outliers.
inline double biweight(double deviations) {
    constexpr double cutoff = 4.685;
    return square((std::max)(0.0, 1 - square(deviations * (1 / cutoff))));
}

/// A quadratic in the coordinates of a window.
struct Side {
    Coefficients<6> coefficients{};
    double noise = 0;
    double leverage = 0;  ///< the variance of its value at the origin, over that of the noise

    [[nodiscard]] double operator()(const Vec& p) const {
        const auto& c = coefficients;
        return c[0] + p.x() * (c[1] + c[3] * p.x() + c[4] * p.y()) + p.y() * (c[2] + c[5] * p.y());
    }
    [[nodiscard]] Vec gradient(const Vec& p) const {
        const auto& c = coefficients;
        return {c[1] + 2 * c[3] * p.x() + c[4] * p.y(), c[2] + c[4] * p.x() + 2 * c[5] * p.y()};
    }
};

struct SideSample {
    Vec place;
    double value;
    double taper;  ///< 1 beside the middle of the window, 0 at its rim
};

enum class Shape { plane, up_to_quadratic };

class SideFitter {
public:
    std::vector<SideSample> samples;

    /// Starts from the expected plane at the median level, then reweights. Empty if the samples are too few.
    std::optional<Side> fit(const Side& expected, double least_noise, Shape shape) {
        constexpr int most_rounds = 4;
        if (samples.size() < least_count) return std::nullopt;
        choose_core(expected);
        Side side = expected;
        side.coefficients[0] += core_median([&](const SideSample& s) { return s.value - side(s.place); });
        side.noise = core_deviation(side, least_noise);
        for (int round = 0; round < most_rounds; ++round) {
            const double last_noise = side.noise;
            const double least_weight = reweight(side, shape);
            side.noise = core_deviation(side, least_noise);
            // Another round helps only if it would weigh the samples differently.
            if (side.noise > 0.6 * last_noise && (round > 0 || least_weight > 0)) break;
        }
        return side;
    }

private:
    static constexpr std::size_t least_count = 5;  // a plane, and two more to doubt it

    /// The core decides which surface this side is: the samples nearest the middle of the window, and of those, if
    /// there are enough, the ones within the noise of what is expected. Across an alley most belong to the next roof.
    void choose_core(const Side& expected) {
        constexpr double core_taper = 0.45;  // two samples in five
        constexpr std::ptrdiff_t least_core = 9;
        const auto is_near = [](const SideSample& sample) { return sample.taper > core_taper; };
        const auto is_alike = [&](const SideSample& sample) {
            return std::abs(sample.value - expected(sample.place)) < expected.noise;
        };
        auto end = std::partition(samples.begin(), samples.end(), is_near);
        if (end - samples.begin() < least_core) end = samples.end();
        const auto alike_end = std::partition(samples.begin(), end, is_alike);
        core_ = std::size_t((alike_end - samples.begin() >= std::ptrdiff_t{least_count} ? alike_end : end) -
                            samples.begin());
    }

    template <class Value>
    double core_median(const Value& value) {
        scratch_.resize(core_);
        for (std::size_t i = 0; i < core_; ++i) scratch_[i] = value(samples[i]);
        return median_in_place(scratch_);
    }

    double core_deviation(const Side& side, double least) {
        constexpr double per_median = 1.4826;  // a Gaussian's deviation over its median absolute value
        return (std::max)(
            least, per_median * core_median([&](const SideSample& s) { return std::abs(s.value - side(s.place)); }));
    }

    /// One weighted fit. Returns the least robust weight that it gave.
    double reweight(Side& side, Shape shape) const {
        constexpr double least_for_quadratic = 14;  // samples
        constexpr double least_gain = 0.6;  // a quadratic extrapolates worse, so it must explain this share of the rest
        constexpr double usual_taper = 0.65;  // weighted by itself: a taper lowers the weights, but adds no noise
        const double per_noise = 1 / side.noise;
        const Side plane{{side.coefficients[0], side.coefficients[1], side.coefficients[2]}};
        NormalEquations<6> equations;
        double count = 0, least_weight = 1;
        for (const SideSample& sample : samples) {
            const double weight = biweight((sample.value - side(sample.place)) * per_noise);
            count += weight;
            least_weight = (std::min)(least_weight, weight);
            equations.add(quadratic_basis(sample.place), sample.value - plane(sample.place), weight * sample.taper);
        }
        const NestedFit<6> fit(equations);
        const bool curved = shape == Shape::up_to_quadratic && count >= least_for_quadratic &&
                            fit.gain_from(3) > least_gain * (fit.gain_from(3) + fit.residual());
        side.coefficients = fit.solve(curved ? 6 : 3);
        side.leverage = usual_taper * fit.variance_of_first(curved ? 6 : 3);
        for (std::size_t c = 0; c < 3; ++c) side.coefficients[c] += plane.coefficients[c];
        return least_weight;
    }

    std::size_t core_ = 0;
    std::vector<double> scratch_;
};

}  // namespace faultline::detail
