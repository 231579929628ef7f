// Runs the tiled search on a survey.
#pragma once

#include "detection.hpp"

#include <faultline/detail/tiles/tiled.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>

namespace support {

using faultline::detail::Tiling;
using Tiled = faultline::detail::Tiled<double>;

inline Tiled detect_in_tiles(const Survey& survey, const Tiling& tiling, const Options& options = {}) {
    faultline::detail::Solo solo;
    return faultline::detail::detect_in_tiles(faultline::detail::rows_of<double>(survey.sites, survey.values), options,
                                              tiling, solo);
}

/// Those of `count` random sites that are wanted. A strip along a fault crosses many tiles with few samples.
inline Sites sites_where(std::size_t count, std::uint64_t seed, const std::function<bool(const Point&)>& is_wanted) {
    return sites_without(uniform_sites(count, seed), std::not_fn(is_wanted));
}

}  // namespace support
