// The surface in one disc: a smooth piece for each side of the cuts that pass through it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/piece.hpp>
#include <faultline/detail/surface/recipes.hpp>
#include <faultline/detail/surface/sight.hpp>
#include <faultline/detail/surface/steps.hpp>
#include <faultline/detail/surface/trend.hpp>
#include <faultline/detail/surface/trials.hpp>
#include <faultline/detail/surface/wild.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

struct Patch {
    Sight sight;
    std::vector<Piece> pieces;
};

/// Each thread needs its own.
class PatchFitter {
public:
    PatchFitter(const Scene& scene, const Recipes& recipes)
        : scene_(scene), recipes_(recipes), gather_(scene.ground, scene.barriers), second_gather_(gather_) {}

    Patch operator()(const Disc& support) {
        constexpr std::size_t most_pieces = 16;  // more sides than this have hardly a sample each
        constexpr double well_seen = 0.3;        // needs no piece of its own
        Patch patch{Sight(scene_.barriers, support, found_), {}};
        if (patch.sight.is_clear()) {
            add_piece(patch, support, support.centre);
        } else {
            std::vector<Vec> tried;
            for (const Vec anchor : possible_anchors(support, patch.sight)) {
                const auto sees = [&](Vec other) { return patch.sight.between(other, anchor) > well_seen; };
                if (tried.size() == most_pieces || std::any_of(tried.begin(), tried.end(), sees)) continue;
                tried.push_back(anchor);
                add_piece(patch, support, anchor);
            }
        }
        if (patch.pieces.empty()) {  // fenced off from every sample
            add_piece(patch, support, scene_.ground.site(scene_.ground.nearest(support.centre)));
        }
        return patch;
    }

private:
    /// The samples from the centre outwards, and then places for the sides that have none in the disc.
    std::vector<Vec> possible_anchors(const Disc& support, const Sight& sight) {
        constexpr double beside = 0.02;          // of the radius
        constexpr double least_inset = 0.25;     // of a cut, from each of its ends
        constexpr std::size_t most_places = 32;  // along the cuts: several to a spacing
        std::vector<Vec> anchors;
        scene_.ground.search().within(support.centre, support.radius, found_);
        for (const auto& neighbour : found_) anchors.push_back(scene_.ground.site(neighbour.index));
        sort_by(anchors, [&](Vec site) { return Key{(site - support.centre).squared_norm()}; });
        for_some_indices(sight.cuts().size(), most_places, [&](std::size_t k) {
            const Segment& cut = sight.cuts()[k];
            const Vec place = cut.at(std::clamp(cut.foot(support.centre), least_inset, 1 - least_inset));
            for (const double side : {beside, -beside}) {
                const Vec anchor = place + side * support.radius * cut.normal();
                if (support.holds(anchor)) anchors.push_back(anchor);
            }
        });
        anchors.push_back(support.centre);
        return anchors;
    }

    void add_piece(Patch& patch, const Disc& support, Vec anchor) {
        const Recipe& recipe = recipes_.at(support.centre);
        std::optional<Piece> piece;
        if (recipe.noise_limit > 0) piece = bare_trend(gather_(support, anchor, wide_count), recipe);
        const std::size_t count = recipe.variogram.nugget > 0 ? smoothing_count : usual_count;
        if (!piece) piece = trend_and_detail(gather_(support, anchor, count), support, recipe);
        if (!piece) return;
        piece->anchor = anchor;
        patch.pieces.push_back(std::move(*piece));
    }

    /// Elsewhere a gap among the values is more likely chance, or a slope that the caller wants.
    bool is_among_walls(const Disc& support) {
        constexpr double reach = 8;  // radii: some 25 spacings
        return !scene_.barriers.cuts.in({support.centre, reach * support.radius}, found_).empty();
    }

    /// Whether a sample is wild among those all round it. Once the detector has taken out its islands of spikes, a
    /// sample that has a like one nearby is part of something small, such as a wire.
    bool is_spike(Datum sample, double spacing) {
        constexpr double alike = 0.25;  // of its height
        Neighbourhood& around = second_gather_(support_at(sample.site, spacing), sample.site, usual_count);
        if (around.data.empty()) return false;
        return with_trend(Basis(around.disc, scene_.bends, found_), around, [&](const auto& fit) {
            const std::vector<std::size_t> wild = wild_data(fit);
            const auto it = std::find_if(wild.begin(), wild.end(),
                                         [&](std::size_t k) { return around.data[k].site == sample.site; });
            if (it == wild.end()) return false;
            const double tolerance = alike * std::abs(fit.residual(fit.solve(1), *it));
            const auto is_alike = [&](const Datum& datum) {
                return std::abs(datum.value - around.data[*it].value) < tolerance;
            };
            return scene_.spikes == Spikes::unknown ||
                   std::count_if(around.data.begin(), around.data.end(), is_alike) < 2;
        });
    }

    /// Empty unless all that it leaves is noise.
    std::optional<Piece> bare_trend(Neighbourhood& around, const Recipe& recipe) {
        if (around.data.empty() || around.is_stretched()) return std::nullopt;
        Piece piece;
        piece.basis = Basis(around.disc, scene_.bends, found_);
        const bool suffices = with_trend(piece.basis, around, [&](auto& fit) {
            drop_wild(fit);
            if (fit.misfit() > recipe.noise_limit) return false;
            set_trend(piece, fit, fit.solve(top_degree));
            return true;
        });
        return suffices ? std::optional(std::move(piece)) : std::nullopt;
    }

    struct Attempt {
        Piece piece;
        double error = 0;
    };

    Attempt attempt(Basis basis, Neighbourhood& around, const Disc& support, const Recipe& recipe, Scoring scoring) {
        Piece piece;
        piece.basis = std::move(basis);
        const double error = with_trend(piece.basis, around, [&](auto& fit) {
            // The piece must pass through what it applies to. There, a few samples beyond a wall are no spikes.
            for (const std::size_t k : wild_data(fit)) {
                if (!support.holds(around.data[k].site) || is_spike(around.data[k], around.spacing)) fit.drop(k);
            }
            if (fit.worst() <= scene_.ground.negligible()) {
                set_trend(piece, fit, fit.fullest());
                return 0.0;
            }
            if (is_rough(fit) && is_among_walls(support)) piece.steps = Steps(around.data);
            return set_detail(piece, fit, around, recipe.degree, recipe.variogram, scoring);
        });
        return {std::move(piece), error};
    }

    std::optional<Piece> trend_and_detail(Neighbourhood& around, const Disc& support, const Recipe& recipe) {
        if (around.data.empty()) return std::nullopt;
        Basis basis(around.disc, scene_.bends, found_);
        const auto is_ramp = [](const Bend& bend) { return bend.segments.front().width > 0; };
        if (std::none_of(basis.bends.begin(), basis.bends.end(), is_ramp)) {
            return attempt(std::move(basis), around, support, recipe, Scoring::not_needed).piece;
        }
        // A ramp with rounded edges is followed better without the kinks of a straight one.
        Neighbourhood again = around;
        Attempt straight = attempt(basis, around, support, recipe, Scoring::needed);
        basis.bends.erase(std::remove_if(basis.bends.begin(), basis.bends.end(), is_ramp), basis.bends.end());
        Attempt rounded = attempt(std::move(basis), again, support, recipe, Scoring::needed);
        return std::move(rounded.error < straight.error ? rounded : straight).piece;
    }

    const Scene& scene_;
    const Recipes& recipes_;
    Gatherer gather_, second_gather_;
    Found found_;
};

}  // namespace faultline::detail::surface
