// How much this machine can hold at once.
#pragma once

#include <cstddef>
#include <limits>

namespace faultline::cli {

/// Of the memory: the samples and the system need the rest.
inline constexpr double usable_share = 0.75;

/// In samples.
struct Capacity {
    std::size_t at_once = 0;  ///< more are searched in tiles
    std::size_t listed = 0;   ///< by --points, which holds an indicator and a flag for each
    std::size_t in_tile = (std::numeric_limits<std::size_t>::max)() / 2;  ///< whose side the user has given
};

Capacity capacity_of(double memory_bytes);

/// What so many threads leave of it.
Capacity with_threads(Capacity capacity, int threads);

/// The same memory, in samples that have so many fields.
Capacity with_fields(Capacity capacity, std::size_t fields);

}  // namespace faultline::cli
