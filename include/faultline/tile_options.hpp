// How a search is cut into tiles.
#pragma once

#include <cstddef>
#include <optional>

namespace faultline {

/// Whether Result::indicator and flags are filled, for the member's own rows, and Result::narrowed.
enum class RowResults { kept, skipped };

/// The members that get the curves that were found. Given curves go to all, who hold them anyway.
enum class Recipients { all, first };

/// The same on every member.
struct Tiles {
    /// The side of a tile, in units of x. For a given one, the result depends neither on the ranks nor on the threads.
    /// Without it, tiles are cut to give every rank an equal share of the samples.
    std::optional<double> side;
    RowResults row_results = RowResults::kept;
    /// The most samples in a tile that is cut by their number. With its margin it then needs about a gigabyte.
    std::size_t most_in_tile = 6'000'000;
    /// About the most samples from which the spacing and the noise are taken: these give them to a few percent.
    std::size_t most_in_pilot = 300'000;
    /// A given side that puts more in a tile is refused. With the margin, they must have indices of 32 bits.
    std::size_t most_in_given_tile = 1'000'000'000;
    Recipients recipients = Recipients::all;
};

}  // namespace faultline
