// The samples at several scales. Each level averages the groups of the last, which halves the noise and turns ramps
// into steps; together they cost a quarter more than the first.
#pragma once

#include <faultline/detail/math.hpp>
#include <faultline/detail/parallel.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/rounding.hpp>
#include <faultline/detail/survey/spikes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// What is known of the errors in f, in the local frame.
struct Errors {
    double epsilon = 0;            ///< of the type in which the values came
    std::optional<double> stated;  ///< Options::noise
};

class Pyramid {
public:
    /// At first it only holds and searches the samples.
    Pyramid(Samples<double> samples, int threads) : threads_(threads) {
        levels_.emplace_back(std::move(samples), threads);
    }

    [[nodiscard]] const Level& finest() const { return levels_.front(); }
    [[nodiscard]] const std::deque<Level>& levels() const { return levels_; }

    /// No jump up to this size is real: it is a terrace left by rounding.
    [[nodiscard]] double least_jump() const { return 1.5 * (std::max)(rounding_step_, 4 * precision_); }

    /// Fits the planes of the finest level, of which there must be least_samples.
    void analyse(const Errors& errors) {
        const double size = sampled_median(finest().size(), [&](std::size_t i) { return std::abs(finest().value(i)); });
        precision_ = 4 * errors.epsilon * (size > 0 ? size : 1);
        stated_noise_ = errors.stated;
        analyse(levels_.front());
    }

    void add_coarser_levels() {
        constexpr std::size_t most_levels = 4;  // the last has a spacing of 10 h, as wide as a ramp that is a fault
        while (levels_.size() < most_levels && levels_.back().groups.size() >= 2 * least_samples) {
            Samples<double> means = group_means(levels_.back());
            if (means.size() < least_samples) return;
            analyse(levels_.emplace_back(std::move(means), threads_));
        }
    }

private:
    void analyse(Level& level) {
        level.coarseness = std::sqrt(double(finest().size()) / double(level.size()));
        Buffer<Stencil> stencils(level.size());
        level.planes.resize(level.size());
        for_each_index(level.size(), sample_block, threads_, [&](std::size_t i) {
            const StencilFit fit = fit_stencil(level.samples, level.search, i);
            stencils[i] = fit.stencil;
            level.planes[i] = fit.plane;
        });
        if (levels_.size() == 1 && !stated_noise_) rounding_step_ = rounding_step(level.samples, stencils);
        // Rounding errors are alike along a terrace, so averaging does not shrink them.
        const double least_roughness =
            (std::max)({precision_, rounding_step_ / std::sqrt(12.0), stated_noise_.value_or(0) / level.coarseness});
        level.groups = Groups(stencils, threads_);
        level.backgrounds = backgrounds(level.groups, stencils, level.planes, least_roughness, threads_);
        level.flags = flags_of(level);
    }

    [[nodiscard]] Buffer<SampleFlag> flags_of(const Level& level) const {
        // Noise exceeds the first in one stencil in a thousand. Coarser levels have few samples, so they can afford
        // more false starts, and need them to find the faintest faults.
        const float threshold = levels_.size() == 1 ? 2.3F : 1.7F;
        constexpr float near_threshold = 1.7F;
        Buffer<SampleFlag> flags(level.size());
        for_blocks(level.size(), sample_block, threads_, [&](std::size_t begin, std::size_t end) {
            SpikeTest is_spike(level);
            for (std::size_t i = begin; i < end; ++i) {
                flags[i] = SampleFlag::smooth;
                if (!(level.excess(i) > threshold)) continue;
                // Very smooth ground lowers the roughness for some way around, so a stencil must stand out nearby too.
                // Spikes raise the roughness nearby themselves.
                const float near_excess = level.planes[i].misfit / level.background(i).near_roughness;
                if (near_excess > near_threshold) flags[i] = SampleFlag::flagged;
                if (near_excess > 1 && levels_.size() == 1 && is_spike(i)) flags[i] = SampleFlag::spike;
            }
        });
        return flags;
    }

    /// The mean value at the centroid of each group, which is exact for planes. Spikes are left out.
    [[nodiscard]] Samples<double> group_means(const Level& level) const {
        using Sums = Eigen::Array4d;
        Buffer<Row<double>> means = level.groups.reduce(
            [&](std::size_t i) {
                return level.is_spike(i) ? Sums(0, 0, 0, 0)
                                         : Sums(level.site(i).x(), level.site(i).y(), level.value(i), 1);
            },
            [](const Sums& sum) {
                return Row<double>{sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]};
            },
            threads_);
        means.erase(
            std::remove_if(means.begin(), means.end(), [](const Row<double>& mean) { return !is_finite(mean); }),
            means.end());
        return {means, level.samples, threads_};
    }

    int threads_;
    std::optional<double> stated_noise_;
    double precision_ = 0, rounding_step_ = 0;
    std::deque<Level> levels_;
};

}  // namespace faultline::detail
