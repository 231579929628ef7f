// How much to smooth: each region of the survey takes what does best in the trials nearest to it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/trials.hpp>
#include <faultline/detail/surface/variogram.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail::surface {

struct Model {
    Variogram variogram = variograms.front();
    Sampling sampling = Sampling::scattered;
    bool is_anisotropic = false;     ///< whether it pays to look for a direction in each neighbourhood
    bool trend_may_suffice = false;  ///< through `wide_count` samples, with no detail
    double misfit = 0;               ///< of such a trend: the most that noise explains
};

/// A hole is bridged as the gap between two lines is: from all sides, and not by what suits the shore.
inline Model across_hole(const Model& shore) {
    return {{Growth::three_halves, 0, shore.variogram.nugget}, Sampling::lines, false, false, shore.misfit};
}

/// Of the places in a region: five times as many as show a line or a direction by chance.
inline constexpr double telling_share = 0.25;

/// The model with the least error in some trials.
inline Model best_model(const std::vector<Trial>& trials, const Found& pool, Sampling sampling, Smoothing smoothing) {
    constexpr double usual_excess = 1.25;  // of a misfit over the median: four standard errors, if it is all noise
    constexpr double near_tie = 1.02;      // a standard error of the ratio of two errors: the smoother model then wins
    const auto total = [&](const auto& score) {
        double sum = 0;
        for (const auto& neighbour : pool) sum += double(score(trials[neighbour.index]));
        return sum;
    };
    Model best;
    best.sampling = sampling;
    double least = HUGE_VAL;
    for (std::size_t v = 0; v < variograms.size(); ++v) {
        if (smoothing == Smoothing::none && variograms[v].nugget > 0) continue;
        // Neighbours along a line tell the noise, but not the shape between lines, where this growth does best.
        if (best.sampling == Sampling::lines && variograms[v].growth != Growth::three_halves) continue;
        const double error = total([&](const Trial& trial) { return trial.kriged[v]; });
        if (error < least) best.variogram = variograms[v], least = error;
    }
    const double oriented = total([](const Trial& trial) { return trial.is_anisotropic; });
    best.is_anisotropic = best.variogram.takes_anisotropy() && oriented > telling_share * double(pool.size());
    best.trend_may_suffice =
        smoothing != Smoothing::none && total([](const Trial& trial) { return trial.wide; }) < near_tie * least;
    best.misfit = usual_excess * median_of(pool, [&](const auto& neighbour) { return trials[neighbour.index].misfit; });
    return best;
}

/// A model for each region of the survey.
class Models {
public:
    Models(const Scene& scene, int threads) {
        constexpr std::size_t least_trials = 300, samples_per_trial = 3000;  // a tenth of the time of the fits
        constexpr std::size_t pooled = 112;  // trials: some 900 predictions tell errors that differ by a few percent
        constexpr std::size_t block = 64;    // trials: some milliseconds
        const std::size_t n = scene.cloud.size();
        std::vector<Vec> sites;
        for_some_indices(n, (std::max)(least_trials, n / samples_per_trial),
                         [&](std::size_t i) { sites.push_back(scene.cloud.site(i)); });
        std::vector<std::optional<Trial>> outcomes(sites.size());
        std::vector<Sampling> samplings(sites.size());
        for_blocks(sites.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            Gatherer gather(scene.cloud, scene.outline, scene.barriers);
            for (std::size_t k = begin; k < end; ++k) {
                samplings[k] = sampling_at(sites[k], scene.cloud);
                outcomes[k] = trial_at(sites[k], samplings[k], scene, gather);
            }
        });
        places_.assign(sites.begin(), sites.end());
        search_.emplace(places_);
        std::vector<Trial> trials;
        for (const auto& outcome : outcomes) trials.push_back(outcome.value_or(Trial()));
        Found pool;
        for (const Point<double>& place : places_) {
            search_->nearest(place, pooled, pool);
            double on_lines = 0;
            for (const auto& neighbour : pool) on_lines += double(samplings[neighbour.index] == Sampling::lines);
            const Sampling sampling =
                on_lines > telling_share * double(pool.size()) ? Sampling::lines : Sampling::scattered;
            // Exact ground is exact all over: what its trend misses here and there is not noise.
            const auto is_moot = [&](const Neighbour<double>& neighbour) { return !outcomes[neighbour.index]; };
            const std::size_t all = pool.size();
            pool.erase(std::remove_if(pool.begin(), pool.end(), is_moot), pool.end());
            const bool is_exact = scene.smoothing == Smoothing::none || 2 * pool.size() < all;
            models_.push_back(best_model(trials, pool, sampling, is_exact ? Smoothing::none : Smoothing::automatic));
        }
    }

    [[nodiscard]] const Model& at(Vec point) const { return models_[search_->nearest<1>(point).front()]; }

private:
    Points<double> places_;
    std::optional<NeighbourSearch<double>> search_;
    std::vector<Model> models_;
};

}  // namespace faultline::detail::surface
