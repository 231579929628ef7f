// What the program asks of GDAL. Behind this interface GDAL can be loaded late, or be missing.
#pragma once

#include "crs.hpp"
#include "output/layer.hpp"
#include "reader/table.hpp"

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace faultline::cli {

/// Takes the cells of a raster, some at a time, with the number of cells that are done and that of all. f is NaN where
/// there are no data. It may change them.
using CellSink = std::function<void(Samples& more, std::size_t done, std::size_t cells)>;
using TextSink = std::function<void(const std::string& more)>;
/// Takes NaN for a feature without a geometry.
using SiteSink = std::function<void(double x, double y)>;

struct LayerNotes {
    Coordinates coordinates = Coordinates::inferred;
    Crs crs;
    Names warnings;
};

/// An open file. Its methods throw DataError.
class Dataset {
public:
    virtual ~Dataset() = default;

    /// The bands of a raster, or of all its variables.
    [[nodiscard]] virtual Names bands() const = 0;

    /// The layers of points or, if there are neither those nor bands, the sheets and tables. Empty ones are left out.
    [[nodiscard]] virtual Names layers() const = 0;

    /// The centres of the cells, row by row. Refuses a raster that has far more cells than `most_samples`.
    [[nodiscard]] virtual TableNotes read_band(std::size_t band, std::uintmax_t most_samples,
                                               const CellSink& sink) const = 0;

    /// A layer of points or a sheet, as a table with tabs.
    [[nodiscard]] virtual LayerNotes read_layer(std::size_t layer, const TextSink& sink) const = 0;

    /// Only x and y of a layer of points. Empty for a sheet, which has no geometry.
    [[nodiscard]] virtual std::optional<LayerNotes> read_sites(std::size_t layer, const SiteSink& sink) const = 0;
};

enum class GisFormat { geopackage, shapefile, dxf };

struct Raster;

/// The content of the files that make up one output, by their extension.
using FileParts = std::map<std::string, std::string>;

class Gdal {
public:
    virtual ~Gdal() = default;

    /// These throw DataError. Some formats are known only by their extension. The bytes must outlive the dataset.
    [[nodiscard]] virtual std::unique_ptr<Dataset> open_file(const std::string& path) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Dataset> open_bytes(std::string_view bytes,
                                                              const std::string& extension) const = 0;

    /// Each returns a system of unknown kind if it fails.
    [[nodiscard]] virtual Crs crs_named(const std::string& name) const = 0;
    [[nodiscard]] virtual Crs crs_from_wkt(const std::string& wkt) const = 0;

    /// As WKT, with the heights.
    [[nodiscard]] virtual std::string whole_definition(const Crs& crs) const = 0;

    /// The same vertical system in another unit.
    [[nodiscard]] virtual Heights in_unit(const Heights& heights, double metres) const = 0;

    /// Whether two horizontal systems are the same or, unless one authority names both, put `sample` in the same place.
    [[nodiscard]] virtual bool agree(const Crs& a, const Crs& b, const Sample& sample) const = 0;

    /// A length on the map over that on the ground, along x or y, whichever is further from 1. It is 1 if unknown.
    [[nodiscard]] virtual double map_scale(const Crs& crs, const Sample& at) const = 0;

    /// These throw DataError, and add to `warnings` what the format cannot hold.
    [[nodiscard]] virtual FileParts encode(const Layer& layer, GisFormat format, const Crs& crs,
                                           Names& warnings) const = 0;
    /// Keeps all in the file but a layer of the same name.
    virtual void add_to_geopackage(const std::filesystem::path& path, const Layer& layer, const Crs& crs,
                                   Names& warnings) const = 0;
    [[nodiscard]] virtual FileParts encode_geotiff(const Raster& raster, const Crs& crs, Names& warnings) const = 0;
    /// The netCDF library writes only to real files.
    virtual void write_netcdf(const std::filesystem::path& path, const Raster& raster, const Crs& crs,
                              Names& warnings) const = 0;
    /// The content of a .prj; empty if none can hold the system.
    [[nodiscard]] virtual std::string esri_definition(const Crs& crs, Names& warnings) const = 0;
};

/// Null if the program has no GDAL.
const Gdal* find_gdal();

/// Throws DataError if the program has no GDAL, and says that `task` needs it.
const Gdal& require_gdal(std::string_view task);

/// The one entry to the code that links GDAL.
extern "C" const Gdal* faultline_gdal();

}  // namespace faultline::cli
