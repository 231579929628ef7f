// The outputs that GDAL encodes, and the files that a GIS keeps beside an input or an output.
#pragma once

#include "gdal/gdal.hpp"
#include "output/formats.hpp"
#include "output/output_files.hpp"

namespace faultline::cli {

bool needs_gdal(Format format);

/// The files that writing `output` replaces or removes.
/// Throws DataError if it needs GDAL and there is none, or is a GeoPackage that is in use.
std::vector<std::string> files_affected_by(const Output& output);

/// The files that belong with an input, and must be kept like it.
std::vector<std::string> files_of_inputs(const std::vector<std::string>& inputs);

/// Throws DataError if the system has a name but GDAL cannot write it to `path`.
void require_definition(const Crs& crs, const std::string& path);

/// Throws DataError.
std::vector<OutputFile> gis_files(const Output& output, const Layer& layer, const Crs& crs);

}  // namespace faultline::cli
