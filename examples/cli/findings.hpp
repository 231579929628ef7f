// All that a run has read and found.
#pragma once

#include "local_map.hpp"
#include "sources/source.hpp"
#include "surface/gridding.hpp"

#include <faultline/result.hpp>
#include <faultline/tiled_result.hpp>

#include <memory>
#include <optional>

namespace faultline::cli {

/// What only a file needs is whole in the first member of a team alone.
struct Findings {
    Sources sources;
    std::uint64_t samples = 0;    ///< of all sources
    Table table;                  ///< the notes of all, with the samples of this member's sources, in their order
    std::optional<LocalMap> map;  ///< with --lonlat; the table is then in degrees and the result in metres
    Extent extent;  ///< for --surface and --measure; longitudes start in the input's range, and may run on past its end

    std::optional<std::vector<Chain<double>>> to_measure = {};  ///< the curves of --measure, on the map

    Result<double> result;
    std::vector<std::uint64_t> spike_rows;             ///< of the table, rising
    std::optional<std::size_t> tiles;                  ///< if it was searched in tiles
    std::optional<double> tile_side = {};              ///< with --tile
    std::shared_ptr<const StoredSamples> stored = {};  ///< by a search in tiles, for the surface

    Samples spikes;                        ///< for --spikes
    std::optional<Spool<Sample>> thinned;  ///< without spikes, for a picture, unless one input was searched at once
    Interval heights = {};                 ///< the range of f without spikes, for breaklines and polygons
    Gridding gridding;                     ///< empty without --surface

    [[nodiscard]] const Spool<Sample>& drawn() const { return thinned ? *thinned : table.samples; }
};

/// Calls visit(sample) for the rows of the table in [begin, end) that are no spikes.
template <class Visit>
void for_each_but_spikes(const Findings& findings, std::size_t begin, std::size_t end, const Visit& visit) {
    const std::vector<std::uint64_t>& spikes = findings.spike_rows;
    auto next = std::lower_bound(spikes.begin(), spikes.end(), begin);
    std::size_t row = begin;
    findings.table.samples.for_each(begin, end, [&](const Sample& sample) {
        if (next != spikes.end() && *next == row) {
            ++next;
        } else {
            visit(sample);
        }
        ++row;
    });
}

}  // namespace faultline::cli
