// detect_faults for samples that are too many to search at once, or are spread over a team.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/tiles/store.hpp>
#include <faultline/detail/tiles/team.hpp>
#include <faultline/detail/tiles/tiling.hpp>
#include <faultline/frame.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace faultline::detail {

/// A member's own samples, as the search has stored them. Those far from all the others are left out.
struct LocalSamples {
    Store store;
    Frame frame;
    long double unit = 1;  ///< of the first field
};

template <class Scalar>
struct Tiled {
    Result<Scalar> result;                       ///< the same on every recipient, but for the indicator and the flags
    std::vector<std::uint64_t> spikes;           ///< among the member's own rows, rising
    std::size_t tiles = 0;                       ///< of the finest samples
    std::optional<double> side = {};             ///< if one was given: that, or the least that is worth its margin
    std::shared_ptr<LocalSamples> samples = {};  ///< null if it was cancelled
};

/// To measure along, as measure_faults does. The same on every member.
template <class Scalar>
using GivenCurves = std::optional<std::vector<Chain<Scalar>>>;

/// Each member passes its own rows, perhaps none, and the same options. The rows are read several times, in long runs
/// and from several threads.
template <class Scalar>
Tiled<Scalar> detect_in_tiles(const Rows<Scalar>& rows, const Options<Scalar>& options, const Tiling& tiling,
                              Team& team, const GivenCurves<Scalar>& curves = {});

}  // namespace faultline::detail

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/tiled.hpp>
#endif
