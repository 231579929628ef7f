#include "search.hpp"

#include "errors.hpp"
#include "sample_rows.hpp"
#include "scratch/file_storage.hpp"

#include <faultline/detect_faults.hpp>
#include <faultline/measure_faults.hpp>
#include <faultline/tiles.hpp>

namespace faultline::cli {
namespace {

SampleSource<double> source_on_map(const Table& table, const std::optional<LocalMap>& map) {
    const auto read = [&table, &map](std::size_t begin, std::size_t end, double* to) {
        const auto put = [&](const Sample& given) {
            const Sample sample = map ? map->project(given) : given;
            for (const double number : {sample.x, sample.y, sample.f}) *to++ = number;
        };
        if (table.layout.fields() == 1) return table.samples.for_each(begin, end, put);
        table.for_each_row(begin, end, [&](const Sample& sample, const Further& further) {
            put(sample);
            to = std::copy(further.begin(), further.end(), to);
        });
    };
    return {table.samples.size(), read, table.layout.fields()};
}

Result<double> result_at_once(Findings& findings, const Options<double>& options) {
    const auto& curves = findings.to_measure;
    const Samples& given = findings.table.samples.load();
    const auto fields = Eigen::Index(findings.table.layout.fields());
    const Further& further = findings.table.further.load();
    const auto detect = [&](const Samples& samples) {
        const SampleRows rows = rows_of(samples);
        const auto search_in = [&](const auto& values) {
            return curves ? measure_faults<double>(rows.leftCols<2>(), values, *curves, options)
                          : detect_faults<double>(rows.leftCols<2>(), values, options);
        };
        if (fields == 1) return search_in(rows.col(2));
        Eigen::MatrixXd values(rows.rows(), fields);
        values << rows.col(2), Eigen::MatrixXd::Map(further.data(), fields - 1, rows.rows()).transpose();
        return search_in(values);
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
    Tiles tiles;
    tiles.side = request.tile;
    tiles.row_results = request.wants(Content::points) ? RowResults::kept : RowResults::skipped;
    tiles.most_in_tile = (std::min)(tiles.most_in_tile, host.capacity.at_once / 2);  // its margin needs room too
    tiles.most_in_given_tile = (std::min)(tiles.most_in_given_tile, host.capacity.in_tile);
    tiles.recipients = request.needs_surface() ? Recipients::all : Recipients::first;
    findings.table.samples.spill();
    if (!findings.table.further.empty()) findings.table.further.spill();
    SampleSource<double> source = source_on_map(findings.table, findings.map);
    source.new_storage = [&] { return std::make_unique<FileStorage>(request.reading.scratch); };
    TiledResult<double> tiled = findings.to_measure
                                    ? measure_in_tiles(host.team, source, *findings.to_measure, options, tiles)
                                    : detect_in_tiles(host.team, source, options, tiles);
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
