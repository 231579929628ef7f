// detect_faults for samples that are too many to search at once, or are spread over a team.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/tiles/shelf.hpp>
#include <faultline/detail/tiles/team.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace faultline::detail {

/// Whether Result::indicator and flags are filled, for the member's own rows, and Result::narrowed.
enum class RowResults { kept, skipped };

struct Tiling {
    /// The side of a tile, in units of x. Without it, tiles are cut to hold equal numbers of samples.
    std::optional<double> length;
    RowResults row_results = RowResults::kept;
    ShelfMaker new_shelf = new_memory_shelf;
    /// The most samples in a tile that is cut by their number. With its margin it then needs about a gigabyte.
    std::size_t most_in_tile = 6'000'000;
    /// About the most samples on which the plan is made: they give its numbers to a few percent.
    std::size_t most_in_pilot = 300'000;
    /// A given length that puts more in a tile is refused. With the margin, they must have indices of 32 bits.
    std::size_t most_in_given_tile = 1'000'000'000;
};

template <class Scalar>
struct Tiled {
    Result<Scalar> result;              ///< the same on every member, but for the indicator and the flags
    std::vector<std::uint64_t> spikes;  ///< among the member's own rows, rising
    std::size_t tiles = 0;              ///< of the finest samples
    std::optional<double> side = {};    ///< if one was given: that, or the least that is worth its margin
};

/// Each member passes its own rows, perhaps none, and the same options. The rows are read several times, in long runs
/// and from several threads.
template <class Scalar>
Tiled<Scalar> detect_in_tiles(const Rows<Scalar>& rows, const Options<Scalar>& options, const Tiling& tiling,
                              Team& team);

}  // namespace faultline::detail

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/tiled.hpp>
#endif
