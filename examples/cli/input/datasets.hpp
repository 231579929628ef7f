// Chooses a band or a layer of what GDAL has opened, and reads it as samples.
#pragma once

#include "gdal/gdal.hpp"

namespace faultline::cli {

/// Throws DataError unless there is at least one sample.
Table read_dataset(const Dataset& dataset, const ReadOptions& options);

}  // namespace faultline::cli
