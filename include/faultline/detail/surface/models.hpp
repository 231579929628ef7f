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

/// A hole is bridged from all sides, as the gap between two lines is, and smoothly, whatever suits the shore.
inline Model across_hole(const Model& shore) {
    constexpr double rounding = 1.5;  // in spacings of the piece, which are some tenths of the hole
    if (shore.sampling == Sampling::lines) return shore;
    return {{Growth::linear, rounding, shore.variogram.nugget}, Sampling::lines, false, false, shore.misfit};
}

/// Of the places in a region: five times as many as show a line or a direction by chance.
inline constexpr double telling_share = 0.25;

/// The model with the least error in some trials.
inline Model best_model(const std::vector<Trial>& trials, Sampling sampling, Smoothing smoothing) {
    constexpr double usual_excess = 1.25;  // of a misfit over the median: four standard errors, if it is all noise
    constexpr double near_tie = 1.02;      // a standard error of the ratio of two errors: the smoother model then wins
    const auto total = [&](const auto& score) {
        double sum = 0;
        for (const Trial& trial : trials) sum += double(score(trial));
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
    best.is_anisotropic = best.variogram.takes_anisotropy() && oriented > telling_share * double(trials.size());
    best.trend_may_suffice =
        smoothing != Smoothing::none && total([](const Trial& trial) { return trial.wide; }) < near_tie * least;
    best.misfit = usual_excess * median_of(trials, [](const Trial& trial) { return trial.misfit; });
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
        for_some_indices(n, (std::max)(least_trials, n / samples_per_trial),
                         [&](std::size_t i) { places_.push_back(scene.cloud.site(i)); });
        search_.emplace(places_);
        std::vector<Sampling> at_places, samplings(places_.size());
        for (const Vec place : places_) at_places.push_back(sampling_at(place, scene.cloud));
        std::vector<Found> regions(places_.size());
        std::vector<std::optional<Trial>> outcomes(places_.size());
        for_blocks(places_.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            Gatherer gather(scene.cloud, scene.outline, scene.barriers);
            for (std::size_t k = begin; k < end; ++k) {
                search_->nearest(places_[k], pooled, regions[k]);
                double on_lines = 0;
                for (const auto& place : regions[k]) on_lines += double(at_places[place.index] == Sampling::lines);
                if (on_lines > telling_share * double(regions[k].size())) samplings[k] = Sampling::lines;
                outcomes[k] = trial_at(places_[k], samplings[k], scene, gather);
            }
        });
        for (std::size_t k = 0; k < places_.size(); ++k) {
            std::vector<Trial> trials;
            for (const auto& place : regions[k]) {
                if (const std::optional<Trial>& outcome = outcomes[place.index]) trials.push_back(*outcome);
            }
            // Exact ground is exact all over: what its trend misses here and there is not noise.
            const bool is_exact = 2 * trials.size() < regions[k].size();
            models_.push_back(best_model(trials, samplings[k], is_exact ? Smoothing::none : scene.smoothing));
        }
    }

    [[nodiscard]] const Model& at(Vec point) const { return models_[search_->nearest<1>(point).front()]; }

private:
    Points<double> places_;
    std::optional<NeighbourSearch<double>> search_;
    std::vector<Model> models_;
};

}  // namespace faultline::detail::surface
