// The outputs that GDAL encodes.
#pragma once

#include "gdal/gdal.hpp"
#include "output/formats.hpp"
#include "output/output_files.hpp"

namespace faultline::cli {

bool needs_gdal(Format format);

/// Degrees that name no system are taken for WGS 84, as in GeoJSON: a grid without one would not be placed at all.
Crs grid_crs(const Crs& crs);

/// Adds each of `doubts` to `warnings`, after the name of its file.
void add_warnings(const std::string& path, const Names& doubts, Names& warnings);

/// These throw DataError. They add to `warnings` what the format cannot hold, some only when the files are written,
/// and so the files refer to `warnings` and to `raster`.
std::vector<OutputFile> gis_files(const Output& output, const Layer& layer, const Crs& crs, Names& warnings);
std::vector<OutputFile> gis_files(const Output& output, const Raster& raster, const Crs& crs, Names& warnings);

}  // namespace faultline::cli
