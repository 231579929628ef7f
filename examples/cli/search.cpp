#include "search.hpp"

#include "errors.hpp"
#include "sample_rows.hpp"
#include "scratch/file_shelf.hpp"

#include <faultline/detail/tiles/tiled.hpp>
#include <faultline/detect_faults.hpp>
#include <faultline/measure_faults.hpp>

namespace faultline::cli {
namespace {

/// Of several fields, the library takes the first finite value of a row for its f.
detail::Rows<double> rows_on_map(const Table& table, const std::optional<LocalMap>& map) {
    const auto row_of = [&map](const Sample& given) {
        const Sample sample = map ? map->project(given) : given;
        return detail::Row<double>{sample.x, sample.y, sample.f};
    };
    detail::Rows<double> rows{table.samples.size(), {}, table.layout.fields()};
    if (rows.fields == 1) {
        rows.copy = [&table, row_of](std::size_t begin, std::size_t end, detail::Row<double>* to) {
            table.samples.for_each(begin, end, [&](const Sample& sample) { *to++ = row_of(sample); });
        };
        return rows;
    }
    rows.copy = [&table, row_of](std::size_t begin, std::size_t end, detail::Row<double>* to) {
        table.for_each_row(begin, end, [&](Sample sample, const Further& further) {
            for (std::size_t k = 0; k < further.size() && std::isnan(sample.f); ++k) sample.f = further[k];
            *to++ = row_of(sample);
        });
    };
    rows.copy_fields = [&table](std::size_t begin, std::size_t end, double* to) {
        table.for_each_row(begin, end, [&](const Sample& sample, const Further& further) {
            *to++ = sample.f;
            to = std::copy(further.begin(), further.end(), to);
        });
    };
    return rows;
}

Result<double> result_at_once(Findings& findings, const Options<double>& options) {
    const auto& curves = findings.to_measure;
    const Samples& given = findings.table.samples.load();
    if (findings.table.layout.fields() > 1) {
        findings.table.further.load();
        const detail::Rows<double> rows = rows_on_map(findings.table, findings.map);
        return curves ? detail::measure_rows(rows, *curves, options) : detail::run_pipeline(rows, options);
    }
    const auto detect = [&](const Samples& samples) {
        const SampleRows rows = rows_of(samples);
        if (curves) return measure_faults<double>(rows.leftCols<2>(), rows.col(2), *curves, options);
        return detect_faults<double>(rows.leftCols<2>(), rows.col(2), options);
    };
    return findings.map ? detect(findings.map->project(given)) : detect(given);
}

void search_at_once(Findings& findings, const Options<double>& options) {
    findings.result = result_at_once(findings, options);
    for (std::size_t row = 0; row < findings.result.flags.size(); ++row) {
        if (findings.result.flags[row] == SampleFlag::spike) findings.spike_rows.push_back(row);
    }
}

void search_in_tiles(Findings& findings, const Request& request, const Host& host, const Options<double>& options) {
    detail::Tiling tiling;
    tiling.length = request.tile;
    tiling.row_results = request.wants(Content::points) ? detail::RowResults::kept : detail::RowResults::skipped;
    tiling.new_shelf = [&] { return std::make_unique<FileShelf>(request.reading.scratch); };
    tiling.most_in_tile = (std::min)(tiling.most_in_tile, host.capacity.at_once / 2);  // its margin needs room too
    tiling.most_in_given_tile = (std::min)(tiling.most_in_given_tile, host.capacity.in_tile);
    tiling.recipients = request.needs_surface() ? detail::Recipients::all : detail::Recipients::first;
    findings.table.samples.spill();
    if (!findings.table.further.empty()) findings.table.further.spill();
    detail::Tiled<double> tiled = detail::detect_in_tiles(rows_on_map(findings.table, findings.map), options, tiling,
                                                          host.team, findings.to_measure);
    findings.result = std::move(tiled.result);
    findings.spike_rows = std::move(tiled.spikes);
    findings.tiles = tiled.tiles;
    findings.tile_side = tiled.side;
    if (request.needs_surface()) findings.stored = std::move(tiled.samples);
}

}  // namespace

void search(Findings& findings, const Request& request, const Host& host, const std::function<void(double)>& progress) {
    if (request.wants(Content::points) && findings.samples > host.capacity.listed) {
        throw DataError("--points holds the indicator of each sample in memory, and there is room for " +
                        std::to_string(host.capacity.listed) + " of the " + std::to_string(findings.samples) +
                        ": leave it out, or read fewer files");
    }
    Options<double> options = request.detection;
    const Layout& layout = findings.table.layout;
    for (std::size_t field = 0; field < layout.fields() && layout.fields() > 1; ++field)
        options.field_names.push_back(layout.field_name(field));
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
