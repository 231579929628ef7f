// The whole surface, in the local frame: the patches of the cover, blended by a partition of unity.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/breaks.hpp>
#include <faultline/detail/surface/cover.hpp>
#include <faultline/detail/surface/disc_index.hpp>
#include <faultline/detail/surface/holes.hpp>
#include <faultline/detail/surface/mask.hpp>
#include <faultline/detail/surface/models.hpp>
#include <faultline/detail/surface/notches.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/patch.hpp>
#include <faultline/detail/surface/period.hpp>
#include <faultline/detail/surface/piece.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/detail/surface/quantity.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/trials.hpp>
#include <faultline/options.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

struct Settings {
    Smoothing smoothing = Smoothing::automatic;
    Gaps gaps = Gaps::high;
    int threads = 0;
    Interval<double> bounds;
    bool fill = false;
    Mask mask;
};

/// What bears on the points in a box. It can be filled again, to reuse its memory.
struct Vicinity {
    std::vector<std::size_t> patches;
    bool has_edge = false;  ///< of the data, or of a hole
    Deviations deviations;
};

class Partition {
public:
    Partition(const PointCloud& cloud, const std::vector<Polyline>& curves, Settings settings)
        : settings_(std::move(settings)),
          spacing_(cloud.spacing()),
          relief_(cloud.relief()),
          period_(cloud.period()),
          outline_(cloud),
          cover_(cloud, outline_.box(), settings_.threads),
          holes_(cover_, holes_in(cloud, outline_, cover_, settings_.gaps, settings_.threads)),
          patches_(cover_.discs().size()) {
        constexpr double most_beyond = 0.25;  // ranges of f: a filled surface may have a top that no sample is on
        if (settings_.fill) {
            const double margin = most_beyond * relief_;
            settings_.bounds = {limited(cloud.range().low - margin), limited(cloud.range().high + margin)};
        }
        const int threads = settings_.threads;
        const DiscIndex* const walls = settings_.gaps == Gaps::wall ? &holes_ : nullptr;
        Breaks breaks = breaks_of(curves, cloud);
        cuts_ = SegmentIndex(notched(std::move(breaks.cuts), walls, cloud, outline_, threads), spacing_);
        const SegmentIndex bends(std::move(breaks.bends), spacing_);
        const Scene scene{cloud, outline_, {cuts_, walls}, bends, settings_.smoothing};
        const Models models(scene, threads);
        for_blocks(patches_.size(), square_block, threads, [&](std::size_t begin, std::size_t end) {
            PatchFitter fit(scene);
            for (std::size_t k = begin; k < end; ++k) {
                const Disc& disc = cover_.discs()[k];
                const Model& model = models.at(disc.centre);
                const auto is_in_hole = [&](double margin) {
                    return std::any_of(holes_.in_square(k).begin(), holes_.in_square(k).end(), [&](const Disc& hole) {
                        return (hole.centre - disc.centre).norm() + margin < hole.radius;
                    });
                };
                if (settings_.fill || !is_in_hole(disc.radius))
                    patches_[k] = fit(disc, is_in_hole(0) ? across_hole(model) : model);
            }
        });
    }

    Partition(const Partition&) = delete;  // the holes refer to the cover
    Partition& operator=(const Partition&) = delete;

    [[nodiscard]] double spacing() const { return spacing_; }
    [[nodiscard]] const Period& period() const { return period_; }
    [[nodiscard]] const SegmentIndex& cuts() const { return cuts_; }
    [[nodiscard]] const Mask& mask() const { return settings_.mask; }

    /// The box of the samples, and of the polygons that are filled.
    [[nodiscard]] Box extent() const {
        Box box = outline_.box();
        if (settings_.fill) box.include(mask().box());
        return box;
    }

    void look_in(const Box& box, Vicinity& vicinity) const {
        vicinity.patches.clear();
        vicinity.has_edge = !outline_.holds(box);
        cover_.visit_where([&](const Disc& disc) { return disc.meets(box); },
                           [&](std::size_t k) {
                               vicinity.patches.push_back(k);
                               if (!holes_.in_square(k).empty()) vicinity.has_edge = true;
                           });
    }

    /// The point must be in the box of the vicinity.
    [[nodiscard]] double within(Vec point, Vicinity& vicinity, Quantity quantity) const {
        const bool is_blank = !settings_.fill && vicinity.has_edge && !has_data(point, vicinity);
        return is_blank || !mask().holds(point) ? no_value : extended(point, vicinity, quantity);
    }

    [[nodiscard]] double at(Vec point, Vicinity& vicinity, Quantity quantity) const {
        if (!std::isfinite(point.x()) || !std::isfinite(point.y())) return no_value;
        look_in({point, point}, vicinity);
        return within(point, vicinity, quantity);
    }

    /// By differences, which are central unless they would straddle a jump or a crease.
    [[nodiscard]] Vec gradient_at(Vec point, Vicinity& vicinity) const {
        constexpr double step_in_radii = 1e-5;  // balances rounding against curvature, at ten digits
        const double here = at(point, vicinity, Quantity::value);
        if (std::isnan(here)) return {no_value, no_value};
        double step = step_in_radii * outline_.box().longer_side();
        for (const std::size_t k : vicinity.patches) step = (std::min)(step, step_in_radii * cover_.discs()[k].radius);
        const auto slope = [&](Vec shift) {
            const double ahead =
                (period_.beside(extended(point + shift, vicinity, Quantity::value), here) - here) / step;
            const double behind =
                (here - period_.beside(extended(point - shift, vicinity, Quantity::value), here)) / step;
            constexpr double leap = 100;  // a ratio of slopes that only a jump, or a level place, gives
            if (std::abs(ahead) > leap * std::abs(behind)) return behind;
            return std::abs(behind) > leap * std::abs(ahead) ? ahead : (ahead + behind) / 2;
        };
        return {slope({step, 0}), slope({0, step})};
    }

private:
    struct Mean {
        Period period;
        double sum = 0, weight = 0;

        void add(double value, double share) {
            sum += share * (period.length > 0 && weight > 0 ? period.beside(value, sum / weight) : value);
            weight += share;
        }
    };

    [[nodiscard]] bool has_data(Vec point, const Vicinity& vicinity) const {
        for (const std::size_t k : vicinity.patches) {
            for (const Disc& hole : holes_.in_square(k)) {
                if (hole.holds(point)) return false;
            }
        }
        return outline_.holds(point);
    }

    /// Calls visit(patch, weight) for those that reach the point.
    template <class Visit>
    void visit_patches(Vec point, const Vicinity& vicinity, const Visit& visit) const {
        for (const std::size_t k : vicinity.patches) {
            const Disc& disc = cover_.discs()[k];
            const double depth = square(disc.radius) - (point - disc.centre).squared_norm();
            if (depth > 0) visit(patches_[k], square(depth / square(disc.radius)));
        }
    }

    [[nodiscard]] double limited(double value) const {
        return std::clamp(value, settings_.bounds.low, settings_.bounds.high);
    }

    /// Beyond the hull, a filled surface is made of the pieces at the nearest point of the hull, and levels off.
    [[nodiscard]] double extended(Vec point, Vicinity& vicinity, Quantity quantity) const {
        constexpr double reach = 2;  // in h: about as far as a slope persists
        if (!settings_.fill || !vicinity.has_edge || outline_.holds(point))
            return blended(point, point, vicinity, quantity);
        const Vec bounded = outline_.box().grown(farthest_vertex).nearest(point), edge = outline_.nearest(bounded);
        Vicinity of_edge;
        look_in({edge, edge}, of_edge);
        const Vec offset = bounded - edge, damped = offset / std::hypot(1.0, offset.norm() / (reach * spacing_));
        const double result = blended(edge, edge + damped, of_edge, quantity);
        if (quantity == Quantity::value) return result;
        // Where the surface levels off, the ground may go on as steeply as at the edge, in either sense.
        const auto height = [&](Vec step) { return blended(edge, edge + spacing_ * step, of_edge, Quantity::value); };
        const auto slope = [&](Vec way) { return (period_.beside(height(way), height({})) - height({})) / spacing_; };
        const double drift = std::hypot(slope({1, 0}), slope({0, 1})) * (offset - damped).norm();
        return std::hypot(result, (std::min)(drift, relief_ / 2));
    }

    /// The pieces that apply to `point`, each taken at `place`.
    [[nodiscard]] double blended(Vec point, Vec place, Vicinity& vicinity, Quantity quantity) const {
        if (quantity == Quantity::error)
            return mean_of(point, vicinity, {}, [&](const Piece& piece) { return vicinity.deviations(piece, place); });
        const double value = mean_of(point, vicinity, period_, [&](const Piece& piece) { return piece(place); });
        return period_.length > 0 ? period_.wrapped(value) : limited(value);
    }

    template <class Of>
    [[nodiscard]] double mean_of(Vec point, const Vicinity& vicinity, const Period& period, const Of& of) const {
        constexpr double least_weight = 1e-5;  // below that of one sample at the corner of a square
        Mean mean{period};
        visit_patches(point, vicinity, [&](const Patch& patch, double weight) {
            for (const Piece& piece : patch.pieces) {
                const double seen = patch.sight.is_clear() ? 1 : patch.sight.between(piece.anchor, point);
                if (seen > 0) mean.add(of(piece), weight * seen);
            }
        });
        if (mean.weight < least_weight) {  // a sliver without samples takes the mean of the sides around it
            Mean around{period};
            visit_patches(point, vicinity, [&](const Patch& patch, double weight) {
                for (const Piece& piece : patch.pieces) around.add(of(piece), weight);
            });
            mean.add(around.sum / around.weight, least_weight - mean.weight);
        }
        return mean.sum / mean.weight;
    }

    Settings settings_;
    double spacing_, relief_;
    Period period_;
    Outline outline_;
    Cover cover_;
    DiscIndex holes_;
    SegmentIndex cuts_;
    std::vector<Patch> patches_;  // one for each disc of the cover
};

}  // namespace faultline::detail::surface
