// How a search is to be cut into tiles.
#pragma once

#include <faultline/detail/tiles/shelf.hpp>

#include <cstddef>
#include <optional>

namespace faultline::detail {

/// Whether Result::indicator and flags are filled, for the member's own rows, and Result::narrowed.
enum class RowResults { kept, skipped };

/// The members that get the curves that were found. Given curves go to all, who hold them anyway.
enum class Recipients { all, first };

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
    Recipients recipients = Recipients::all;
};

}  // namespace faultline::detail
