// The parts of the code that links GDAL.
#pragma once

#include "gdal/gdal.hpp"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <optional>

namespace faultline::cli::gdal {

/// Collects GDAL's errors while it lasts, since many of its calls carry on after one.
class ErrorTrap {
public:
    ErrorTrap();
    ErrorTrap(const ErrorTrap&) = delete;
    ErrorTrap& operator=(const ErrorTrap&) = delete;
    ~ErrorTrap();

    /// Throws DataError, with GDAL's reason after `problem`.
    [[noreturn]] void refuse(const std::string& problem) const;

    /// Refuses if there has been an error.
    void check(const std::string& problem) const;

private:
    std::optional<std::string> first_;
};

/// A folder in GDAL's memory.
class MemoryFolder {
public:
    MemoryFolder();
    MemoryFolder(const MemoryFolder&) = delete;
    MemoryFolder& operator=(const MemoryFolder&) = delete;
    ~MemoryFolder();

    [[nodiscard]] const std::string& path() const { return path_; }
    /// The bytes of a file in it.
    [[nodiscard]] std::string read(const std::string& name) const;

private:
    std::string path_;
};

/// Registers the drivers of local files, and no others.
void set_up();

/// Throws DataError if this GDAL has none.
GDALDriver& driver_named(const char* name);

/// Opens a path, or the name that GDAL has given to a part of a file. Throws DataError.
GDALDatasetUniquePtr open_dataset(const std::string& name);

struct BandPlace {
    std::string name;
    std::string subdataset;  ///< empty if the band is the file's own
    int number = 1;
};

std::vector<BandPlace> list_bands(GDALDataset& file);
TableNotes read_cells(GDALDataset& file, const BandPlace& place, std::uintmax_t most_samples, const CellSink& sink);

std::vector<OGRLayer*> list_layers(GDALDataset& file);
LayerNotes read_text(OGRLayer& layer, const TextSink& sink);

/// `system` may be null.
Crs describe(const OGRSpatialReference* system);
OGRSpatialReference system_of(const Crs& crs);
std::string esri_definition(const Crs& crs);
bool agree(const Crs& a, const Crs& b, const Sample& sample);

FileParts encode(const Layer& layer, GisFormat format, const Crs& crs);
std::string encode(const Raster& raster, RasterFormat format, const Crs& crs);

}  // namespace faultline::cli::gdal
