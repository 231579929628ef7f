// Fits one piece to the samples in sight of its anchor, by the model of its region.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/anisotropy.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/models.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/piece.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/trend.hpp>
#include <faultline/detail/surface/trials.hpp>
#include <faultline/detail/surface/variogram.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// Each thread needs its own.
class PieceFitter {
public:
    explicit PieceFitter(const Scene& scene)
        : scene_(scene), gather_(scene.cloud, scene.outline, scene.barriers), second_gather_(gather_) {}

    /// Empty if no sample is in sight.
    std::optional<Piece> operator()(const Disc& support, Vec anchor, const Model& model) {
        std::optional<Piece> piece;
        if (model.trend_may_suffice) piece = bare_trend(gather_.nearest(support, anchor, wide_count), model);
        if (!piece)
            piece = trend_and_detail(gather_.surrounding(support, anchor, usual_count, model.sampling), support, model);
        if (piece) piece->anchor = anchor;
        return piece;
    }

private:
    /// Whether a sample is wild among those all round it.
    bool is_spike(Vec site, double spacing) {
        if (scene_.smoothing == Smoothing::none) return false;
        Neighbourhood& around =
            second_gather_.surrounding(support_at(site, spacing), site, usual_count, Sampling::scattered);
        if (around.data.empty()) return false;
        const Regression fit(design_of(scene_.basis_for(around, found_), around.data));
        const std::vector<std::size_t> wild = wild_data(fit, around.data);
        return std::any_of(wild.begin(), wild.end(), [&](std::size_t k) { return around.data[k].site == site; });
    }

    /// Empty unless all that it leaves is noise.
    std::optional<Piece> bare_trend(Neighbourhood& around, const Model& model) {
        std::vector<Datum>& data = around.data;
        if (data.empty() || around.coverage < coverage_for(model.sampling) || around.has_exact()) return std::nullopt;
        const Basis basis = scene_.basis_for(around, found_);
        Regression fit = fit_without_wild(basis, data);
        if (fit.variance() > square(model.misfit)) return std::nullopt;
        // Taken before the shrinking, which trades it for bias.
        const double variance = fit.variance() * fit.leverage(basis.at(around.disc.centre));
        fit.shrink(basis);
        return Piece{leeway_for(data, fit, model.sampling), {basis, fit, data}, {}, variance};
    }

    std::optional<Piece> trend_and_detail(Neighbourhood& around, const Disc& support, const Model& model) {
        std::vector<Datum>& data = around.data;
        if (data.empty()) return std::nullopt;
        Basis basis = scene_.basis_for(around, found_);
        // The piece must pass through what it applies to. There, a few samples beyond a wall are no spikes.
        Regression fit = fit_without_wild(basis, data, [&](const Datum& datum) {
            return !support.holds(datum.site) || is_spike(datum.site, around.spacing);
        });
        if (worst_residual(fit) <= scene_.cloud.negligible())  // an exact trend holds between lines too
            return Piece{leeway_for(data, fit, Sampling::scattered), {basis, fit, data}};

        const Leeway leeway = leeway_for(data, fit, model.sampling);
        Variogram variogram = model.variogram;
        if (would_bulge(around, fit)) {
            basis.drop_curved_terms();
            fit = Regression(design_of(basis, data));
            // A smooth variogram is a curved trend in disguise.
            if (model.sampling == Sampling::scattered) variogram = {Growth::linear, 0, variogram.nugget};
        }
        // Surveyed lines mark the ditches and the ridges, so none is left to find.
        const bool has_grain = model.is_anisotropic && !around.has_exact();
        const Anisotropy anisotropy = has_grain ? mean_anisotropy(around, model.sampling) : Anisotropy();
        // The noise is that of the region, so what varies more than that is shape.
        variogram.nugget *= (std::min)(square(model.misfit) / fit.variance(), 1.0);
        Kriging kriging({around, variogram, anisotropy}, basis, fit.design());
        // A variogram that suits smooth ground would ring at a wall that no curve marks, or between two close samples.
        if (variogram.nugget == 0 && (variogram.rounding > 0 || variogram.growth != roughest.growth)) {
            constexpr double least_gain = 0.3;  // of deviance, for each datum: a mere peak gives less
            Kriging rough({around, roughest, anisotropy}, basis, fit.design());
            if (rough.deviance() < kriging.deviance() - least_gain * double(data.size())) kriging = std::move(rough);
        }
        return Piece{leeway, {basis, kriging.fit(), data}, kriging.detail(), kriging.variance()};
    }

    const Scene& scene_;
    Gatherer gather_, second_gather_;
    Found found_;
};

}  // namespace faultline::detail::surface
