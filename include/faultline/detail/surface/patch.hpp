// The surface in one disc: a smooth piece for each side of the cuts that pass through it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/models.hpp>
#include <faultline/detail/surface/piece.hpp>
#include <faultline/detail/surface/piece_fitter.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/detail/surface/sight.hpp>
#include <faultline/detail/surface/trials.hpp>

#include <algorithm>
#include <cstddef>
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
    explicit PatchFitter(const Scene& scene) : scene_(scene), fit_piece_(scene) {}

    Patch operator()(const Disc& support, const Model& model) {
        constexpr std::size_t most_pieces = 16;  // more sides than this have hardly a sample each
        constexpr double well_seen = 0.1;        // needs no piece of its own
        Patch patch{Sight(scene_.barriers, support, found_), {}};
        const auto add_piece = [&](Vec anchor) {
            if (auto piece = fit_piece_(support, anchor, model)) patch.pieces.push_back(std::move(*piece));
        };
        if (patch.sight.is_clear()) {
            add_piece(support.centre);
        } else {
            std::vector<Vec> tried;
            for (const Vec anchor : possible_anchors(support, patch.sight)) {
                const auto sees = [&](Vec other) { return patch.sight.between(other, anchor) > well_seen; };
                if (tried.size() == most_pieces || patch.sight.is_shared(anchor) ||
                    std::any_of(tried.begin(), tried.end(), sees))
                    continue;
                tried.push_back(anchor);
                add_piece(anchor);
            }
        }
        if (patch.pieces.empty()) {  // fenced off from every sample
            add_piece(scene_.cloud.site(scene_.cloud.nearest(support.centre)));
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
        scene_.cloud.search().within(support.centre, support.radius, found_);
        for (const auto& neighbour : found_) anchors.push_back(scene_.cloud.site(neighbour.index));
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

    const Scene& scene_;
    PieceFitter fit_piece_;
    Found found_;
};

}  // namespace faultline::detail::surface
