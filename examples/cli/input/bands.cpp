#include "input/bands.hpp"

#include "errors.hpp"

#include <algorithm>
#include <cmath>

namespace faultline::cli {
namespace {

/// Calls take(cells, count of all cells) for some at a time.
template <class Take>
TableNotes read_field(const Dataset& dataset, const Layout& layout, std::size_t field, const ReadOptions& options,
                      const Take& take) {
    const CellSink sink = [&](Samples& more, std::size_t done, std::size_t cells) {
        take(more, cells);
        if (options.progress)
            options.progress((double(field) + double(done) / double(cells)) / double(layout.fields()));
    };
    const std::uintmax_t most_samples = options.scratch.room_bytes() / sizeof(Sample) / layout.fields();
    return dataset.read_band(layout.columns[first_field + field] - first_field, most_samples, sink);
}

Table read_lone_band(const Dataset& dataset, const Layout& layout, const ReadOptions& options) {
    Spool<Sample> samples(options.scratch);
    std::size_t blank = 0;
    TableNotes notes = read_field(dataset, layout, 0, options, [&](Samples& more, std::size_t cells) {
        if (samples.empty()) samples.reserve(cells);
        blank += more.size();
        more.erase(std::remove_if(more.begin(), more.end(), [](const Sample& cell) { return std::isnan(cell.f); }),
                   more.end());
        blank -= more.size();
        samples.append(more);
    });
    notes.skipped.nodata += blank;
    return {std::move(notes), std::move(samples)};
}

/// The values of a further band at `cells`. The variables of a netCDF file may each have their own grid.
Spool<double> values_at(const Spool<Sample>& cells, const Dataset& dataset, const Layout& layout, std::size_t field,
                        const ReadOptions& options, Names& warnings) {
    const auto refuse = [&] {
        throw DataError(layout.field_name(0) + " and " + layout.field_name(field) +
                        " are on different grids: resample one to the other, or read one at a time");
    };
    Spool<double> values(options.scratch);
    const TableNotes notes = read_field(dataset, layout, field, options, [&](const Samples& more, std::size_t) {
        if (values.size() + more.size() > cells.size()) refuse();
        const Sample* next = more.data();
        cells.for_each(values.size(), values.size() + more.size(), [&](const Sample& cell) {
            if (cell.x != next->x || cell.y != next->y) refuse();
            values.push_back(next++->f);
        });
    });
    if (values.size() != cells.size()) refuse();
    for (const std::string& warning : notes.warnings) {
        if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
    }
    return values;
}

Table read_several_bands(const Dataset& dataset, const Layout& layout, const ReadOptions& options) {
    constexpr std::size_t batch = 4096;  // cells: few reads of a scratch file
    Spool<Sample> cells(options.scratch);
    Table table{read_field(dataset, layout, 0, options, [&](const Samples& more, std::size_t) { cells.append(more); }),
                Spool<Sample>(options.scratch), Spool<double>(options.scratch)};
    std::vector<Spool<double>> bands;
    for (std::size_t field = 1; field < layout.fields(); ++field)
        bands.push_back(values_at(cells, dataset, layout, field, options, table.warnings));

    Further runs(bands.size() * batch), row(bands.size());
    std::size_t next = 0;
    cells.for_each([&](const Sample& cell) {
        for (std::size_t k = 0; k < bands.size(); ++k) {
            if (next % batch == 0) bands[k].copy(next, (std::min)(next + batch, cells.size()), &runs[k * batch]);
            row[k] = runs[k * batch + next % batch];
        }
        ++next;
        if (!has_value(cell, row)) return;
        table.samples.push_back(cell);
        table.further.append(row);
    });
    table.skipped.nodata += cells.size() - table.samples.size();
    return table;
}

}  // namespace

Table read_bands(const Dataset& dataset, const Layout& layout, const ReadOptions& options) {
    Table table = (layout.fields() == 1 ? read_lone_band : read_several_bands)(dataset, layout, options);
    table.layout = layout;
    return table;
}

}  // namespace faultline::cli
