#include "input/datasets.hpp"

#include "errors.hpp"
#include "input/bands.hpp"
#include "input/streams.hpp"
#include "reader/nodata.hpp"
#include "reader/read_table.hpp"
#include "reader/surfaces.hpp"
#include "reader/whole_text.hpp"
#include "text.hpp"

#include <numeric>

namespace faultline::cli {
namespace {

/// A raster is a table with the columns x, y, and one for each band.
Table read_raster(const Dataset& dataset, const ReadOptions& options) {
    constexpr std::size_t first_band = 2;
    Catalogue catalogue{{"x", "y"}, {}, {}, Coordinates::first_two, {}};
    for (const std::string& band : dataset.bands()) catalogue.names.push_back(band);
    catalogue.examples.resize(catalogue.names.size());
    catalogue.numeric.resize(catalogue.names.size());
    std::iota(catalogue.numeric.begin(), catalogue.numeric.end(), 0);
    const bool obvious = options.columns.empty() && catalogue.names.size() == first_band + 1;
    const Choice choice = obvious ? Choice{{0, 1, first_band}, {}, {}} : choose_columns(catalogue, options.columns);
    if (choice.columns[0] != 0 || choice.columns[1] != 1) {
        throw DataError("--columns must begin with x,y for a raster, as in x,y," + catalogue.names[first_band]);
    }
    Layout layout;
    layout.names = catalogue.names;
    layout.columns = choice.columns;
    Table table = read_bands(dataset, layout, options);
    if (!choice.doubt.empty()) table.warnings.push_back(choice.doubt);
    skip_nodata(table, options);
    if (table.samples.empty()) throw NothingLeft("there are no samples: every cell of the raster is marked as no data");
    return table;
}

Table read_layer(const Dataset& dataset, std::size_t number, ReadOptions options) {
    Spool<char> text(options.scratch);
    const LayerNotes layer =
        dataset.read_layer(number, [&](const std::string& more) { text.append(more.data(), more.size()); });
    options.coordinates = layer.coordinates;
    PeekStream in(bytes_of(text));
    Table table = read_table(in, options, text.size());
    table.crs = layer.crs;
    if (layer.coordinates == Coordinates::first_two) table.first_line.reset();
    table.warnings.insert(table.warnings.end(), layer.warnings.begin(), layer.warnings.end());
    return table;
}

}  // namespace

Table read_dataset(const Dataset& dataset, const ReadOptions& options) {
    Names layers = dataset.layers();
    const std::size_t raster = layers.size();
    if (!dataset.bands().empty()) layers.emplace_back("raster");
    if (layers.empty()) throw DataError("there are no samples: the file has no raster, points or table");

    // A name that is not a layer's may still be that of a horizon within the only layer.
    ReadOptions within = options;
    auto chosen = static_cast<std::size_t>(std::find(layers.begin(), layers.end(), options.layer) - layers.begin());
    if (chosen < layers.size()) {
        within.layer.clear();
    } else if (layers.size() == 1 && (raster != 0 || options.layer.empty() || options.layer == all_layers)) {
        chosen = 0;
    } else {
        refuse_layer(options.layer, layers);
    }
    return chosen == raster ? read_raster(dataset, options) : read_layer(dataset, chosen, within);
}

std::optional<Sites> read_layer_sites(const Dataset& dataset, const ReadOptions& options) {
    const std::size_t layers = dataset.layers().size();
    if (layers == 0) return std::nullopt;
    if (layers > 1 || !dataset.bands().empty()) {
        throw DataError("there are several layers: save that of the sites as a file of its own");
    }
    Points<double> points;
    if (const auto layer = dataset.read_sites(0, [&](double x, double y) { points.emplace_back(x, y); })) {
        return Sites{std::move(points), layer->crs, layer->warnings};
    }
    Spool<char> text(options.scratch);
    const LayerNotes sheet =
        dataset.read_layer(0, [&](const std::string& more) { text.append(more.data(), more.size()); });
    PeekStream in(bytes_of(text));
    Sites sites = parse_sites(whole_text(in), options);
    sites.warnings.insert(sites.warnings.end(), sheet.warnings.begin(), sheet.warnings.end());
    return sites;
}

}  // namespace faultline::cli
