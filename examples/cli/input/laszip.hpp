// Decompresses the points of a LAZ file with LASzip, if the program was built with it.
#pragma once

#include "input/las_header.hpp"
#include "input/las_point.hpp"

#include <istream>

namespace faultline::cli {

/// Throws DataError, with advice, if the program has no LASzip.
void require_laszip();

/// Passes on each point of `file`, which can seek and has this header, and leaves the file after the last.
/// Throws DataError.
void decompress_points(std::istream& file, const LasHeader& header, const LasPointSink& sink);

}  // namespace faultline::cli
