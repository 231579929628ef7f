// What a search in tiles leaves for the surface.
#pragma once

#include <faultline/detail/tiles/store.hpp>
#include <faultline/frame.hpp>
#include <faultline/tiled_result.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace faultline {

struct StoredSamples {
    detail::Store store;  ///< without those that are far from all the others
    Frame frame;
    long double unit = 1;               ///< of the first field
    std::vector<std::uint64_t> spikes;  ///< rows, rising
    std::size_t tiles = 0;
    std::size_t most_in_tile = 0;
    std::size_t members = 1;  ///< of the team that searched
};

}  // namespace faultline
