// Cross-validation at one place: each variogram predicts samples that it has not seen.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/anisotropy.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/sight.hpp>
#include <faultline/detail/surface/trend.hpp>
#include <faultline/detail/surface/variogram.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace faultline::detail::surface {

/// What the fits read.
struct Scene {
    const PointCloud& cloud;
    const Outline& outline;
    Barriers barriers;
    const SegmentIndex& bends;
    Smoothing smoothing;

    [[nodiscard]] Basis basis_for(const Neighbourhood& around, Found& found) const {
        return {around.disc, around.data.size(), bends_in(around.disc, bends, found)};
    }
};

/// From smooth to rough, and with noise from none to most of what varies.
inline constexpr std::array<Variogram, 9> variograms{{{Growth::linear, 3, 0},
                                                      {Growth::linear, 1.5, 0},
                                                      {Growth::linear, 0.5, 0},
                                                      {Growth::three_halves, 0, 0},
                                                      roughest,
                                                      {Growth::linear, 1.5, 0.03},
                                                      {Growth::three_halves, 0, 0.02},
                                                      {Growth::three_halves, 0, 0.2},
                                                      {Growth::three_halves, 0, 3}}};

/// The errors of prediction at one place, in units of their mean there.
struct Trial {
    std::array<double, variograms.size()> kriged{};
    double wide = 0;
    double misfit = 0;  ///< of the wide trend, in units of f
    bool is_anisotropic = false;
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

/// Empty where there is nothing to choose: the trend is exact, or the samples are too few.
inline std::optional<Trial> trial_at(Vec site, Sampling sampling, const Scene& scene, Gatherer& gather) {
    constexpr std::size_t least_count = 12;  // twice the terms of a quadratic
    const Disc support = support_at(site, scene.cloud.spacing_at(site));
    Found found;
    Neighbourhood& usual = gather.surrounding(support, site, usual_count, sampling);
    if (usual.data.size() < least_count) return std::nullopt;
    const Basis basis = scene.basis_for(usual, found);
    const Regression fit = fit_without_wild(basis, usual.data);
    if (worst_residual(fit) <= scene.cloud.negligible()) return std::nullopt;

    Trial trial;
    const Anisotropy anisotropy = mean_anisotropy(usual, sampling);
    trial.is_anisotropic = anisotropy != Anisotropy();
    const std::vector<std::size_t> held = innermost(usual.data);
    for (std::size_t v = 0; v < variograms.size(); ++v) {
        const Kriging kriging({usual, variograms[v], variograms[v].takes_anisotropy() ? anisotropy : Anisotropy()},
                              basis, fit.design());
        for (const std::size_t k : held) trial.kriged[v] += kriging.left_out_error(k);
    }
    std::vector<Vec> held_sites;
    for (const std::size_t k : held) held_sites.push_back(usual.data[k].site);

    Neighbourhood& wide = gather.nearest(support, site, wide_count);
    const Basis wide_basis = scene.basis_for(wide, found);
    Regression trend = fit_without_wild(wide_basis, wide.data);
    trial.misfit = std::sqrt(trend.variance());
    trend.shrink(wide_basis);
    for (const Vec held_site : held_sites) {
        const auto is_held = [&](const Datum& datum) { return datum.site == held_site; };
        const auto k = std::size_t(std::find_if(wide.data.begin(), wide.data.end(), is_held) - wide.data.begin());
        trial.wide += k < wide.data.size() ? std::abs(trend.residuals()[k]) / trend.redundancy(k) : trial.misfit;
    }

    const double mean = std::accumulate(trial.kriged.begin(), trial.kriged.end(), 0.0) / variograms.size();
    if (!(mean > 0)) return std::nullopt;
    for (double& error : trial.kriged) error /= mean;
    trial.wide /= mean;
    return trial;
}

}  // namespace faultline::detail::surface
