// Tiles come in tiers. The first holds the original samples, and each other the means of two levels up, in tiles four
// times as wide. A tier traces the two levels above its own, and the first its own too.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/curve/node.hpp>
#include <faultline/detail/survey/cell_means.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/survey/pyramid.hpp>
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

    int base;  ///< the level that is stored
    Store store;
    std::vector<Tile> tiles = {};
    double margin = 0;  ///< around a tile

    [[nodiscard]] int first() const { return base == 0 ? 0 : base + 1; }
    [[nodiscard]] int last() const { return base + levels; }

    void set_margin(const Plan& plan) {
        constexpr double spacings = 32;  // of the last level: a curve is then sound for half of it, or four reaches
        const int planned = (std::min)(last(), plan.size() - 1);
        margin = spacings * std::ldexp(plan[planned].spacing, last() - planned);
    }

    [[nodiscard]] Box window_of(const Tile& tile) const { return tile.core.grown(margin); }
    [[nodiscard]] Box trusted_of(const Tile& tile) const {
        return tiles.size() == 1 ? Box::everywhere() : tile.core.grown(margin / 2);
    }
};

/// Holds and searches the samples of a stored level. False if they are too few.
inline bool place_stored(Pyramid& pyramid, int level, const Parcel& parcel, const Frame& frame) {
    if (parcel.size() < least_samples) return false;
    Buffer<float> counts(level == 0 ? 0 : parcel.size());
    parcel.for_each(0, counts.size(),
                    [&](std::size_t i, const Record& mean, std::size_t /*rank*/) { counts[i] = float(mean.tag); });
    pyramid.place(level, parcel.rows(), counts, frame);
    return true;
}

/// Adds a stored level, and makes those up to `last` from it, as planned and as far as their samples suffice.
inline void add_stored(Pyramid& pyramid, int level, const Parcel& parcel, const Frame& frame, int last) {
    if (!place_stored(pyramid, level, parcel, frame)) return;
    if (level == 0 && pyramid.plan.has_stations && pyramid.finest().size() >= least_samples) pyramid.merge_stations();
    if (pyramid[level].size() < least_samples) return pyramid.drop_last();
    pyramid.flag_last(pyramid.fit_last());
    for (int next = level + 1; next <= (std::min)(last, pyramid.plan.size() - 1); ++next) {
        const CellMeans means =
            cell_means(pyramid[next - 1], pyramid.plan.lattice_at(pyramid.plan[next].octave), pyramid.threads());
        if (means.rows.size() < least_samples) return;
        pyramid.add_level(means);
    }
}

}  // namespace faultline::detail
