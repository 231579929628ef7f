// Checks the parts of a LAZ file that LASzip trusts, and would crash on.
#pragma once

#include "input/las_header.hpp"

#include <istream>
#include <optional>

namespace faultline::cli {

/// Where the compressed points end, if the file says so. `record` is the content of that of LASzip.
/// Moves about in `file`, and throws DataError.
std::optional<std::uint64_t> checked_end_of_points(std::istream& file, const LasHeader& header,
                                                   std::string_view record);

}  // namespace faultline::cli
