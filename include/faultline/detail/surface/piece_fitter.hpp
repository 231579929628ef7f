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
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/steps.hpp>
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
        const std::size_t count = model.variogram.nugget > 0 ? smoothing_count : usual_count;
        if (!piece)
            piece = trend_and_detail(gather_.surrounding(support, anchor, count, model.sampling), support, model);
        if (piece) piece->anchor = anchor;
        return piece;
    }

private:
    /// Elsewhere a gap among the values is more likely chance, or a slope that the caller wants.
    bool is_among_walls(const Disc& support) {
        constexpr double reach = 8;  // radii: some 25 spacings
        const SegmentIndex& cuts = scene_.barriers.cuts;
        const std::vector<std::size_t> around = cuts.in({support.centre, reach * support.radius}, found_);
        return std::any_of(around.begin(), around.end(),
                           [&](std::size_t k) { return cuts.all()[k].curve.overlap == 0; });
    }

    /// Whether a sample is wild among those all round it. Once the detector has taken out its islands of spikes, a
    /// sample that has a like one nearby is part of something small, such as a wire.
    bool is_spike(Vec site, double spacing) {
        constexpr double alike = 0.25;  // of its height
        if (scene_.smoothing == Smoothing::none) return false;
        Neighbourhood& around =
            second_gather_.surrounding(support_at(site, spacing), site, usual_count, Sampling::scattered);
        if (around.data.empty()) return false;
        const Regression fit(design_of(scene_.basis_for(around, found_), around.data));
        for (const std::size_t k : wild_data(fit, around.data)) {
            if (around.data[k].site != site) continue;
            const double tolerance = alike * std::abs(fit.residuals()[k]) / fit.redundancy(k);
            const auto is_alike = [&](const Datum& datum) {
                return std::abs(datum.value - around.data[k].value) < tolerance;
            };
            return scene_.spikes == Spikes::unknown ||
                   std::count_if(around.data.begin(), around.data.end(), is_alike) < 2;
        }
        return false;
    }

    static Piece piece_from(const Basis& basis, const Regression& fit, const std::vector<Datum>& data,
                            const Model& model) {
        constexpr double between_lines = 0.2;  // of the range: a top or a floor lies between contours
        Piece piece;
        piece.trust = square((std::min)(double(data.size()) / usual_count, 1.0));
        piece.bounds = bounds_for(data, fit, model.sampling == Sampling::lines ? between_lines : 0);
        piece.trend = {basis, fit, data};
        return piece;
    }

    /// Empty unless all that it leaves is noise.
    std::optional<Piece> bare_trend(Neighbourhood& around, const Model& model) {
        std::vector<Datum>& data = around.data;
        const auto is_exact = [](const Datum& datum) { return datum.is_exact; };
        if (data.empty() || around.coverage < coverage_for(model.sampling) ||
            std::any_of(data.begin(), data.end(), is_exact))
            return std::nullopt;
        const Basis basis = scene_.basis_for(around, found_);
        Regression fit = fit_without_wild(basis, data);
        if (fit.variance() > square(model.misfit)) return std::nullopt;
        // Taken before the shrinking, which trades it for bias.
        const double variance = fit.variance() * fit.leverage(basis.at(around.disc.centre));
        fit.shrink(basis);
        Piece piece = piece_from(basis, fit, data, model);
        piece.variance = variance;
        return piece;
    }

    std::optional<Piece> trend_and_detail(Neighbourhood& around, const Disc& support, const Model& model) {
        std::vector<Datum>& data = around.data;
        if (data.empty()) return std::nullopt;
        Basis basis = scene_.basis_for(around, found_);
        // The piece must pass through what it applies to. There, a few samples beyond a wall are no spikes.
        Regression fit = fit_without_wild(basis, data, [&](const Datum& datum) {
            return !support.holds(datum.site) || is_spike(datum.site, around.spacing);
        });
        Piece piece = piece_from(basis, fit, data, model);
        if (worst_residual(fit) <= scene_.cloud.negligible()) return piece;
        const bool is_rough = misfits_per_range * std::sqrt(fit.variance()) > 2 * range_of(data).radius();
        if (model.sampling == Sampling::scattered && is_rough && is_among_walls(support)) piece.steps = Steps(data);

        Anisotropy anisotropy = model.is_anisotropic ? likeliest_anisotropy(around, model.sampling) : Anisotropy();
        Variogram variogram = model.variogram;
        if (would_bulge(around, fit)) {
            basis.drop_curved_terms();
            fit = Regression(design_of(basis, data));
            if (model.sampling == Sampling::scattered) {  // a smooth variogram is a curved trend in disguise
                variogram = {Growth::linear, 0, variogram.nugget};
                anisotropy = {};
            }
        }
        // The noise is that of the region, so what varies more than that is shape.
        variogram.nugget *= (std::min)(square(model.misfit) / fit.variance(), 1.0);
        Kriging kriging({around, variogram, anisotropy}, basis, fit.design());
        // A variogram that suits smooth ground would ring at a wall that no curve marks, or between two close samples.
        if (variogram.nugget == 0 && (variogram.rounding > 0 || variogram.growth != roughest.growth)) {
            constexpr double least_gain = 0.3;  // of deviance, for each datum: a mere peak gives less
            Kriging rough({around, roughest, anisotropy}, basis, fit.design());
            if (rough.deviance() < kriging.deviance() - least_gain * double(data.size())) kriging = std::move(rough);
        }
        piece.trend = {basis, kriging.fit(), data};
        piece.detail = kriging.detail();
        piece.variance = kriging.variance();
        return piece;
    }

    const Scene& scene_;
    Gatherer gather_, second_gather_;
    Found found_;
};

}  // namespace faultline::detail::surface
