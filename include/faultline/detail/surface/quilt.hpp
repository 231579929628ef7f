// The whole surface, in the local frame: the patches of the cover, blended by a partition of unity.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/cover.hpp>
#include <faultline/detail/surface/ground.hpp>
#include <faultline/detail/surface/holes.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/patch.hpp>
#include <faultline/detail/surface/recipes.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/detail/surface/strays.hpp>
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
    Spikes spikes = Spikes::unknown;
    int threads = 0;
};

/// What bears on the points in a box. It can be filled again, to reuse its memory.
struct Vicinity {
    std::vector<std::size_t> patches;
    bool has_edge = false;  ///< of the data, or of a hole
};

class Quilt {
public:
    Quilt(const Ground& ground, const std::vector<Polyline>& curves, const Settings& settings)
        : spacing_(ground.spacing()),
          period_(ground.period()),
          outline_(ground),
          cover_(ground, outline_.box(), settings.threads),
          holes_(cover_, holes_in(ground, outline_, cover_, settings.gaps, settings.threads)),
          patches_(cover_.discs().size()) {
        const DiscIndex* const walls = settings.gaps == Gaps::wall ? &holes_ : nullptr;
        Breaks breaks = breaks_of(curves, ground);
        const SegmentIndex cuts(notched(std::move(breaks.cuts), walls, ground, settings.threads), spacing_);
        const SegmentIndex bends(std::move(breaks.bends), spacing_);
        const Scene scene{ground, {cuts, walls}, bends, settings.spikes};
        const Recipes recipes(scene, settings.smoothing == Smoothing::none ? exact_variograms : variograms.size(),
                              settings.threads);
        for_blocks(patches_.size(), square_block, settings.threads, [&](std::size_t begin, std::size_t end) {
            PatchFitter fit(scene, recipes);
            for (std::size_t k = begin; k < end; ++k) {
                if (!is_swallowed(k)) patches_[k] = fit(cover_.discs()[k]);
            }
        });
    }

    Quilt(const Quilt&) = delete;  // the holes refer to the cover
    Quilt& operator=(const Quilt&) = delete;

    [[nodiscard]] double spacing() const { return spacing_; }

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
    [[nodiscard]] double value(Vec point, const Vicinity& vicinity) const {
        return vicinity.has_edge && !has_value(point, vicinity) ? no_value : blend(point, vicinity);
    }

    [[nodiscard]] double value_at(Vec point, Vicinity& vicinity) const {
        if (!outline_.holds(point)) return no_value;
        look_in({point, point}, vicinity);
        return value(point, vicinity);
    }

    /// By differences, which are central unless they would straddle a jump or a crease.
    [[nodiscard]] Vec gradient_at(Vec point, Vicinity& vicinity) const {
        constexpr double step_in_radii = 1e-5;  // balances rounding against curvature, at ten digits
        const double here = value_at(point, vicinity);
        if (std::isnan(here)) return {no_value, no_value};
        double step = HUGE_VAL;
        for (const std::size_t k : vicinity.patches) step = (std::min)(step, step_in_radii * cover_.discs()[k].radius);
        const auto slope = [&](Vec shift) {
            const double ahead = (period_.beside(blend(point + shift, vicinity), here) - here) / step;
            const double behind = (here - period_.beside(blend(point - shift, vicinity), here)) / step;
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

    /// Whether a patch lies in a hole.
    [[nodiscard]] bool is_swallowed(std::size_t k) const {
        const Disc& disc = cover_.discs()[k];
        return std::any_of(holes_.in_square(k).begin(), holes_.in_square(k).end(), [&](const Disc& hole) {
            return (hole.centre - disc.centre).norm() + disc.radius < hole.radius;
        });
    }

    [[nodiscard]] bool has_value(Vec point, const Vicinity& vicinity) const {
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

    [[nodiscard]] double blend(Vec point, const Vicinity& vicinity) const {
        constexpr double least_weight = 1e-5;  // below that of one sample at the corner of a square
        Mean mean{period_};
        visit_patches(point, vicinity, [&](const Patch& patch, double weight) {
            for (const Piece& piece : patch.pieces) {
                const double seen = patch.sight.is_clear() ? 1 : patch.sight.between(piece.anchor, point);
                if (seen > 0) mean.add(piece(point), weight * seen * piece.trust);
            }
        });
        if (mean.weight < least_weight) {  // a sliver without samples takes the mean of the sides around it
            Mean around{period_};
            visit_patches(point, vicinity, [&](const Patch& patch, double weight) {
                for (const Piece& piece : patch.pieces) around.add(piece(point), weight * piece.trust);
            });
            mean.add(around.sum / around.weight, least_weight - mean.weight);
        }
        return period_.wrapped(mean.sum / mean.weight);
    }

    double spacing_;
    Period period_;
    Outline outline_;
    Cover cover_;
    DiscIndex holes_;
    std::vector<Patch> patches_;  // one for each disc of the cover
};

}  // namespace faultline::detail::surface
