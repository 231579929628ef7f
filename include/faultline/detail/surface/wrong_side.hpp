// Tells which of the samples beside a jump belong to its other side.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/sight.hpp>
#include <faultline/detail/surface/trend.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// A sample further than this from a curve is no error of it. Among lines it is less well known: h there understates
/// the gaps.
inline double doubtful_depth(double spacing, Sampling sampling) {
    constexpr double scattered = 1.5, on_lines = 3;  // in h
    return spacing * (sampling == Sampling::lines ? on_lines : scattered);
}

/// For one stretch of a curve at a time. Each thread needs its own.
class SideTest {
public:
    SideTest(const PointCloud& cloud, const Outline& outline, const Barriers& barriers)
        : cloud_(cloud), barriers_(barriers), gather_(cloud, outline, barriers) {}

    /// The samples to be tested lie in `disc`.
    void move_to(const Disc& disc, double spacing, Sampling sampling) {
        disc_ = disc;
        depth_ = doubtful_depth(spacing, sampling);
        sampling_ = sampling;
        sight_ = Sight(barriers_, disc, found_);
        sides_.clear();
    }

    /// `across` is a point just beyond the curve.
    bool is_on_wrong_side(std::size_t sample, Vec across) {
        constexpr double least_error = 4;  // deviations: more than noise and extrapolation explain
        constexpr double least_ratio = 3;  // of the errors: a sample half way up a wall belongs to neither side
        const auto own = forecast(sample, cloud_.site(sample));
        if (!own || !(own->error > least_error * own->deviation + cloud_.negligible())) return false;
        const auto other = forecast(sample, across);
        return other && least_ratio * other->error < own->error;
    }

private:
    struct Side {
        Vec anchor;
        Trend trend;
        std::optional<Regression> fit;  ///< empty without samples
    };
    struct Forecast {
        double error, deviation;
    };

    /// From the samples that are in no doubt, or else several on the wrong side would vouch for each other.
    Side fitted_side(Vec anchor) {
        constexpr std::size_t least_sure = 5;  // fix a plane. A narrower strip is judged by all its samples
        constexpr std::size_t count = 44;      // the usual count, and those in doubt
        Neighbourhood& around = gather_.surrounding(disc_, anchor, count, sampling_);
        if (around.data.empty()) return {anchor, {}, {}};
        const std::vector<std::size_t> cuts = barriers_.cuts.in({disc_.centre, around.disc.radius + depth_}, found_);
        std::vector<Datum> data = around.data;
        erase_where(data, [&](const Datum& datum) {
            return std::any_of(cuts.begin(), cuts.end(), [&](std::size_t k) {
                return barriers_.cuts.all()[k].squared_distance(datum.site) < square(depth_);
            });
        });
        if (data.size() < least_sure) data = around.data;
        const Basis basis(around.disc, data.size(), {}, 2);
        Regression fit = fit_without_wild(basis, data);
        fit.shrink(basis);
        return {anchor, {basis, fit, data}, std::move(fit)};
    }

    /// Of a sample, by the side that is in sight of `place`.
    std::optional<Forecast> forecast(std::size_t sample, Vec place) {
        auto side = std::find_if(sides_.begin(), sides_.end(),
                                 [&](const Side& known) { return sight_.sees(known.anchor, place); });
        if (side == sides_.end()) side = sides_.insert(side, fitted_side(place));
        if (!side->fit) return std::nullopt;
        const Vec site = cloud_.site(sample);
        const double value = cloud_.value(sample);
        return Forecast{std::abs(cloud_.period().beside(side->trend(site), value) - value),
                        std::sqrt(side->fit->variance())};
    }

    const PointCloud& cloud_;
    Barriers barriers_;
    Gatherer gather_;
    Disc disc_;
    double depth_ = 0;
    Sampling sampling_ = Sampling::scattered;
    Sight sight_;
    std::vector<Side> sides_;
    Found found_;
};

}  // namespace faultline::detail::surface
