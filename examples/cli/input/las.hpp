// Reads a LAS point cloud, of versions 1.0 to 1.5, or its compressed form.
#pragma once

#include "reader/table.hpp"

#include <istream>

namespace faultline::cli {

/// Its columns are x, y, z and intensity. It does not seek. Throws DataError.
Table read_las(std::istream& in, const ReadOptions& options);

/// The same for LAZ, from a stream that can seek.
Table read_laz(std::istream& file, const ReadOptions& options);

}  // namespace faultline::cli
