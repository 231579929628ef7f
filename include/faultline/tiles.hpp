// detect_faults and measure_faults for samples that need not fit in memory, or are spread over a team.
#pragma once

#include <faultline/detail/tiles/source_rows.hpp>
#include <faultline/detail/tiles/tiled.hpp>
#include <faultline/options.hpp>
#include <faultline/point.hpp>
#include <faultline/sample_source.hpp>
#include <faultline/team.hpp>
#include <faultline/tile_options.hpp>
#include <faultline/tiled_result.hpp>

#include <vector>

namespace faultline {

/// Collective: every member passes its own samples, perhaps none, and the same options. An exception on one member is
/// thrown on all. Throws std::invalid_argument on misuse.
template <class Scalar>
[[nodiscard]] TiledResult<Scalar> detect_in_tiles(Team& team, const SampleSource<Scalar>& samples,
                                                  const Options<Scalar>& options = {}, const Tiles& tiles = {}) {
    TiledResult<Scalar> found;
    team.together([&] {
        found = detail::detect_in_tiles(detail::source_rows(samples), options, tiles, team, {}, samples.new_storage);
    });
    return found;
}

/// Collective likewise. Every member passes the same curves, as to measure_faults.
template <class Scalar>
[[nodiscard]] TiledResult<Scalar> measure_in_tiles(Team& team, const SampleSource<Scalar>& samples,
                                                   const std::vector<Chain<Scalar>>& curves,
                                                   const Options<Scalar>& options = {}, const Tiles& tiles = {}) {
    TiledResult<Scalar> found;
    team.together([&] {
        found = detail::detect_in_tiles<Scalar>(detail::source_rows(samples), options, tiles, team, curves,
                                                samples.new_storage);
    });
    return found;
}

}  // namespace faultline
