// What a search in tiles returns.
#pragma once

#include <faultline/result.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace faultline {

/// A member's own samples in their storage, for a TiledSurface. It is opaque.
struct StoredSamples;

template <class Scalar>
struct TiledResult {
    Result<Scalar> result;              ///< the same on every recipient, but for the indicator and the flags
    std::vector<std::uint64_t> spikes;  ///< among the member's own rows, rising
    std::size_t tiles = 0;              ///< of the finest samples
    std::optional<double> side = {};    ///< if one was given: that, or the least that is worth its margin
    std::shared_ptr<const StoredSamples> samples = {};  ///< keeps the storage alive; null if the search was cancelled
};

}  // namespace faultline
