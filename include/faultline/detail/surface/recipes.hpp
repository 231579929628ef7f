// How much to smooth: each region of the survey takes what does best in the trials nearest to it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/trials.hpp>
#include <faultline/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail::surface {

struct Recipe {
    Variogram variogram = variograms.front();
    std::size_t degree = top_degree;
    /// Where a trend through `wide_count` samples has a misfit below this, the rest is noise, and the trend is all.
    double noise_limit = 0;
};

/// The recipe with the least error in some trials.
inline Recipe best_recipe(const std::vector<Trial>& trials, const Found& pool, std::size_t variogram_count) {
    constexpr double usual_excess = 1.25;  // of a misfit over the median: four standard errors, if it is all noise
    constexpr double near_tie = 1.02;      // a standard error of the ratio of two errors: the smoother recipe then wins
    Recipe best;
    double least = HUGE_VAL;
    for (std::size_t v = 0; v < variogram_count; ++v) {
        for (std::size_t d = 0; d < degrees.size(); ++d) {
            double error = 0;
            for (const auto& neighbour : pool) error += trials[neighbour.index].kriged[v][d];
            if (error >= least) continue;
            least = error;
            best = {variograms[v], degrees[d]};
        }
    }
    double wide = 0;
    for (const auto& neighbour : pool) wide += trials[neighbour.index].wide;
    if (variogram_count > exact_variograms && wide < near_tie * least) {
        best.noise_limit =
            usual_excess * median_of(pool, [&](const auto& neighbour) { return trials[neighbour.index].misfit; });
    }
    return best;
}

/// A recipe for each region of the survey.
class Recipes {
public:
    /// Chooses among the first `variogram_count` variograms.
    Recipes(const Scene& scene, std::size_t variogram_count, int threads) {
        constexpr std::size_t least_trials = 300, samples_per_trial = 3000;  // a tenth of the time of the fits
        constexpr std::size_t pooled = 112;  // trials: some 900 predictions tell errors that differ by a few percent
        constexpr std::size_t block = 64;    // trials: some milliseconds
        const std::size_t n = scene.ground.size();
        std::vector<Vec> sites;
        for_some_indices(n, (std::max)(least_trials, n / samples_per_trial),
                         [&](std::size_t i) { sites.push_back(scene.ground.site(i)); });
        std::vector<std::optional<Trial>> outcomes(sites.size());
        for_blocks(sites.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            Gatherer gather(scene.ground, scene.barriers);
            for (std::size_t k = begin; k < end; ++k) outcomes[k] = trial_at(sites[k], scene, gather);
        });
        places_.assign(sites.begin(), sites.end());
        search_.emplace(places_);
        std::vector<Trial> trials;
        for (const auto& outcome : outcomes) trials.push_back(outcome.value_or(Trial()));
        Found pool;
        for (const Point<double>& place : places_) {
            search_->nearest(place, pooled, pool);
            // Exact ground is exact all over: what its trend misses here and there is not noise.
            const auto is_moot = [&](const Neighbour<double>& neighbour) { return !outcomes[neighbour.index]; };
            const std::size_t all = pool.size();
            pool.erase(std::remove_if(pool.begin(), pool.end(), is_moot), pool.end());
            recipes_.push_back(best_recipe(trials, pool, 2 * pool.size() < all ? exact_variograms : variogram_count));
        }
    }

    [[nodiscard]] const Recipe& at(Vec point) const { return recipes_[search_->nearest<1>(point).front()]; }

private:
    Points<double> places_;
    std::optional<NeighbourSearch<double>> search_;
    std::vector<Recipe> recipes_;
};

}  // namespace faultline::detail::surface
