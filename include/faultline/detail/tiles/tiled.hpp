// detect_faults for samples that are too many to search at once, or are spread over a team.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>
#include <faultline/sample_source.hpp>
#include <faultline/team.hpp>
#include <faultline/tile_options.hpp>
#include <faultline/tiled_result.hpp>

#include <optional>
#include <vector>

namespace faultline::detail {

/// To measure along, as measure_faults does. The same on every member.
template <class Scalar>
using GivenCurves = std::optional<std::vector<Chain<Scalar>>>;

/// Each member passes its own rows, perhaps none, and the same options. The rows are read several times, in long runs
/// and from several threads.
template <class Scalar>
TiledResult<Scalar> detect_in_tiles(const Rows<Scalar>& rows, const Options<Scalar>& options, const Tiles& tiling,
                                    Team& team, const GivenCurves<Scalar>& curves = {},
                                    const StorageMaker& make_storage = {});

}  // namespace faultline::detail

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/tiled.hpp>
#endif
