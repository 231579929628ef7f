// Cross-validation at one place: each variogram and degree predicts samples that it has not seen.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/trend.hpp>
#include <faultline/detail/surface/wild.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace faultline::detail::surface {

enum class Spikes { unknown, removed };

/// What the fits read.
struct Scene {
    const Ground& ground;
    Barriers barriers;
    const SegmentIndex& bends;
    Spikes spikes;
};

/// From smooth and exact, through rough and exact, to mostly noise.
inline constexpr std::array<Variogram, 8> variograms{
    {{3, 0}, {1.5, 0}, {0.5, 0}, roughest, {1.5, 0.03}, {0.5, 0.1}, {0.5, 0.5}, {0.5, 2.5}}};
inline constexpr std::size_t exact_variograms = 4;
/// The most that a trend may have. On rough ground, one that curves only leads astray.
inline constexpr std::array<std::size_t, 3> degrees{0, 1, top_degree};

/// The errors of prediction at one place, in units of their mean there.
struct Trial {
    std::array<std::array<double, degrees.size()>, variograms.size()> kriged{};
    double wide = 0;
    double misfit = 0;  ///< of the wide trend, in units of f
};

/// The indices of the few data that are nearest the centre, and so have others all round.
inline std::vector<std::size_t> innermost(const std::vector<Datum>& data) {
    constexpr std::size_t count = 8;
    std::vector<Key> keys;
    for (const Datum& datum : data) keys.push_back({datum.squared_distance});
    std::vector<std::size_t> order = rising_order(keys);
    order.resize((std::min)(count, order.size()));
    return order;
}

/// Leaving out sample k, the error of kriging the residuals r is (C^-1 r)_k / (C^-1)_kk.
template <class Fit>
void try_kriging(const Fit& fit, const Neighbourhood& around, const std::vector<std::size_t>& held, Trial& trial) {
    const std::size_t n = around.data.size();
    std::vector<double> residuals;
    for (const std::size_t degree : degrees) {
        for (const std::size_t k : held) {
            const auto trend = fit.solve_without(k, degree);
            for (std::size_t i = 0; i < n; ++i) residuals.push_back(fit.residual(trend, i));
        }
    }
    std::vector<double> row;
    for (std::size_t v = 0; v < variograms.size(); ++v) {
        const Kriging kriging(around, variograms[v]);
        for (std::size_t h = 0; h < held.size(); ++h) {
            row.assign(n, 0);
            row[held[h]] = 1;
            kriging.solve(row);
            for (std::size_t d = 0; d < degrees.size(); ++d) {
                const double* const rest = &residuals[(d * held.size() + h) * n];
                trial.kriged[v][d] += std::abs(std::inner_product(row.begin(), row.end(), rest, 0.0) / row[held[h]]);
            }
        }
    }
}

/// Empty where there is nothing to choose: the trend is exact, or the samples are too few.
inline std::optional<Trial> trial_at(Vec site, const Scene& scene, Gatherer& gather) {
    constexpr std::size_t least_count = 12;  // twice the terms of a quadratic
    const Disc support = support_at(site, scene.ground.spacing_at(site));
    Found found;
    Trial trial;
    std::vector<Vec> held_sites;
    Neighbourhood& usual = gather(support, site, usual_count);
    if (usual.data.size() < least_count) return std::nullopt;
    with_trend(Basis(usual.disc, scene.bends, found), usual, [&](auto& fit) {
        drop_wild(fit);
        if (fit.worst() <= scene.ground.negligible()) return;
        const std::vector<std::size_t> held = innermost(usual.data);
        for (const std::size_t k : held) held_sites.push_back(usual.data[k].site);
        try_kriging(fit, usual, held, trial);
    });
    if (held_sites.empty()) return std::nullopt;

    Neighbourhood& wide = gather(support, site, wide_count);
    with_trend(Basis(wide.disc, scene.bends, found), wide, [&](auto& fit) {
        drop_wild(fit);
        for (const Vec held : held_sites) {
            const auto datum =
                std::find_if(wide.data.begin(), wide.data.end(), [&](auto& d) { return d.site == held; });
            const auto k = std::size_t(datum - wide.data.begin());
            trial.wide +=
                datum == wide.data.end() ? fit.misfit() : std::abs(fit.residual(fit.solve_without(k, top_degree), k));
        }
        trial.misfit = fit.misfit();
    });
    double mean = 0;
    for (const auto& errors : trial.kriged) mean += std::accumulate(errors.begin(), errors.end(), 0.0);
    mean /= double(variograms.size() * degrees.size());
    if (!(mean > 0)) return std::nullopt;
    for (auto& errors : trial.kriged) {
        for (double& error : errors) error /= mean;
    }
    trial.wide /= mean;
    return trial;
}

}  // namespace faultline::detail::surface
