// The files that hold the surface.
#pragma once

#include "findings.hpp"
#include "output/output_files.hpp"
#include "request.hpp"

namespace faultline::cli {

/// The .prj beside an ESRI ASCII grid, unless it belongs to the input or to another output.
std::optional<std::string> projection_file(const Output& output, const Request& request);

/// Their writers refer to `request` and `findings`, which must have a gridding. Throws DataError.
std::vector<OutputFile> surface_files(const Output& output, const Request& request, const Findings& findings);

}  // namespace faultline::cli
