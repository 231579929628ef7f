// The content of each output file.
#pragma once

#include "findings.hpp"
#include "output/output_files.hpp"
#include "request.hpp"

#include <vector>

namespace faultline::cli {

/// The files that hold `output`. Their writers refer to `request` and `findings`. Throws DataError.
std::vector<OutputFile> files_for(const Output& output, const Request& request, const Findings& findings);

}  // namespace faultline::cli
