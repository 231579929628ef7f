// Square tiles of the side that the caller gave, and the sides that are refused.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/tiles/intake.hpp>
#include <faultline/detail/tiles/layout.hpp>
#include <faultline/detail/tiles/tier.hpp>
#include <faultline/tile_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace faultline::detail {

struct GivenTiles {
    std::vector<Tile> tiles;
    double side;  ///< in units of x: that which was given, unless the tier needs a longer one
};

/// The tiling must have a length, and the tier its margins. `spacing` is that of the original samples.
inline GivenTiles given_tiles(Team& team, const Tier& tier, const Tiles& tiling, const Overview& overview,
                              double spacing) {
    constexpr double least_side = 20;     // in h: a smaller one is surely a mistake of units
    constexpr double least_share = 0.25;  // of the margin: a smaller tile would save no memory, and cost much time
    constexpr long double widest = 8;     // in the local frame, where the sites lie within 2 of the origin
    constexpr double offset = 0.3819660112501051;  // in h: irrational, so that no site of a lattice lies on a seam
    const double length = tiling.side.value_or(0);
    const long double unit = overview.frame.length_unit;
    const auto side = double((std::min)(length / unit, widest));
    if (side < least_side * spacing && side < Box{{}, overview.size}.longer_side()) {
        refuse("a tile of ", length, " is too small for samples that are ", spacing * unit,
               " apart; it must be at least ", least_side * spacing * unit);
    }
    const Vec corner = -overview.size / 2 - offset * Vec(spacing, spacing);
    const double used = (std::max)(std::ldexp(side, tier.base), least_share * tier.margins.low);
    GivenTiles given{square_tiles(team, tier.store, corner, used), used > side ? double(used * unit) : length};
    for (const Tile& tile : given.tiles) {
        if (tile.samples <= double(tiling.most_in_given_tile)) continue;
        refuse("a tile of ", length, " would hold ", std::uint64_t(tile.samples), " samples, but there is room for ",
               tiling.most_in_given_tile, "; give a smaller side, or none");
    }
    return given;
}

}  // namespace faultline::detail
