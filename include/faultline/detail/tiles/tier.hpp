// Tiles come in tiers. The first holds the original samples, and each other the means of two levels up, in wider
// tiles. A tier yields the pieces that come from its own level and the next.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/curve/node.hpp>
#include <faultline/detail/survey/cell_means.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tiles/census.hpp>
#include <faultline/detail/tiles/layout.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/store.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

struct Tier {
    static constexpr int levels = Gauge::depth;
    /// Of the last level: 24 cells or more of any blur, which hold nearly all the ground around a piece.
    static constexpr double margin_spacings = 32;

    int base;  ///< the level that is stored
    Store store;
    std::vector<Tile> tiles = {};
    Interval<double> margins = {};  ///< for dense ground, and for sparse

    [[nodiscard]] int last() const { return base + levels; }

    void plan_margins(const Plan& plan) {
        const int planned = (std::min)(last(), plan.size() - 1);
        const auto margin_for = [&](double spacing) { return margin_spacings * std::ldexp(spacing, last() - planned); };
        // Cells suit the dense samples. Averaging thins those alone, so the usual mean may well be a sparse one.
        const double cell = planned == 0 ? 0 : plan.lattice_at(plan[planned].octave).cell;
        margins.low = margin_for((std::max)(cell, plan[0].spacing));
        margins.high = (std::max)(margins.low, margin_for(plan[planned].spacing));
    }

    /// A margin is widened for as long as it holds no more samples than it would among even ones.
    void give_margins(const Census& census) {
        constexpr double alike = 1.25;  // among even samples the two margins differ by a few percent
        constexpr double rows_beside = 2 * margin_spacings * (1 << levels);
        for (Tile& tile : tiles) {
            tile.margin = margins.high;
            if (margins.high < alike * margins.low) continue;
            const double share = square(std::sqrt(tile.samples) + rows_beside) / census.total;
            if (share < 1) tile.margin = std::clamp(census.margin_to_hold(tile.core, share), margins.low, margins.high);
        }
    }
};

/// For each mean, the number of original samples.
inline Buffer<float> counts_behind(const Parcel& means) {
    Buffer<float> counts(means.size());
    means.for_each(0, means.size(),
                   [&](std::size_t i, const Record& mean, std::size_t /*rank*/) { counts[i] = float(mean.tag); });
    return counts;
}

/// Adds a stored level, and makes those up to `last` from it, as planned and as far as their samples suffice.
inline void add_stored(Pyramid& pyramid, int level, const Parcel& parcel, const Frame& frame, int last) {
    if (parcel.size() < least_samples) return;
    pyramid.place(level, parcel.rows(), level == 0 ? Buffer<float>() : counts_behind(parcel), frame);
    if (level == 0 && pyramid.plan.has_stations && pyramid.finest().size() >= least_samples) pyramid.merge_stations();
    if (pyramid[level].size() < least_samples) return pyramid.drop_last();
    pyramid.flag_last(pyramid.fit_last(parcel.values()));
    for (int next = level + 1; next <= (std::min)(last, pyramid.plan.size() - 1); ++next) {
        const CellMeans means =
            cell_means(pyramid[next - 1], pyramid.plan.lattice_at(pyramid.plan[next].octave), pyramid.threads());
        if (means.rows.size() < least_samples) return;
        pyramid.add_level(means);
    }
}

}  // namespace faultline::detail
