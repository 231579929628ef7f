// Reads the bands of a raster as fields.
#pragma once

#include "gdal/gdal.hpp"

namespace faultline::cli {

/// A sample for each cell that has data in some band of the layout, whose columns are x, y and then the bands of the
/// dataset. Throws DataError.
Table read_bands(const Dataset& dataset, const Layout& layout, const ReadOptions& options);

}  // namespace faultline::cli
