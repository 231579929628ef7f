#include "search.hpp"

#include "errors.hpp"
#include "sample_rows.hpp"
#include "scratch/file_shelf.hpp"

#include <faultline/detail/tiles/tiled.hpp>
#include <faultline/detect_faults.hpp>
#include <faultline/measure_faults.hpp>

namespace faultline::cli {
namespace {

void search_at_once(Findings& findings, const Options<double>& options) {
    const auto detect = [&](const Samples& samples) {
        const SampleRows rows = rows_of(samples);
        if (findings.to_measure)
            return measure_faults<double>(rows.leftCols<2>(), rows.col(2), *findings.to_measure, options);
        return detect_faults<double>(rows.leftCols<2>(), rows.col(2), options);
    };
    const Samples& samples = findings.table.samples.load();
    findings.result = findings.map ? detect(findings.map->project(samples)) : detect(samples);
    for (std::size_t row = 0; row < findings.result.flags.size(); ++row) {
        if (findings.result.flags[row] == SampleFlag::spike) findings.spike_rows.push_back(row);
    }
}

detail::Rows<double> rows_on_map(const Spool<Sample>& samples, const std::optional<LocalMap>& map) {
    return {samples.size(), [&](std::size_t begin, std::size_t end, detail::Row<double>* to) {
                samples.for_each(begin, end, [&](const Sample& given) {
                    const Sample sample = map ? map->project(given) : given;
                    *to++ = {sample.x, sample.y, sample.f};
                });
            }};
}

void search_in_tiles(Findings& findings, const Request& request, const Host& host, const Options<double>& options) {
    detail::Tiling tiling;
    tiling.length = request.tile;
    tiling.row_results = request.wants(Content::points) ? detail::RowResults::kept : detail::RowResults::skipped;
    tiling.new_shelf = [&] { return std::make_unique<FileShelf>(request.reading.scratch); };
    tiling.most_in_tile = (std::min)(tiling.most_in_tile, host.capacity.at_once / 2);  // its margin needs room too
    tiling.most_in_given_tile = (std::min)(tiling.most_in_given_tile, host.capacity.in_tile);
    findings.table.samples.spill();
    detail::Tiled<double> tiled = detail::detect_in_tiles(rows_on_map(findings.table.samples, findings.map), options,
                                                          tiling, host.team, findings.to_measure);
    findings.result = std::move(tiled.result);
    findings.spike_rows = std::move(tiled.spikes);
    findings.tiles = tiled.tiles;
    findings.tile_side = tiled.side;
}

}  // namespace

void search(Findings& findings, const Request& request, const Host& host, const std::function<void(double)>& progress) {
    if (request.wants(Content::points) && findings.samples > host.capacity.listed) {
        throw DataError("--points holds the indicator of each sample in memory, and there is room for " +
                        std::to_string(host.capacity.listed) + " of the " + std::to_string(findings.samples) +
                        ": leave it out, or read fewer files");
    }
    Options<double> options = request.detection;
    if (progress) {
        options.progress = [&](double share) {
            progress(share);
            return Proceed::carry_on;
        };
    }
    if (request.tile || host.team.size() > 1 || findings.samples > host.capacity.at_once) {
        search_in_tiles(findings, request, host, options);
    } else {
        search_at_once(findings, options);
    }
}

}  // namespace faultline::cli
