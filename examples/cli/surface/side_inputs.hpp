// Opens the files of --at and --faults. Each function throws DataError, which names the file.
#pragma once

#include "findings.hpp"
#include "reader/curves.hpp"

namespace faultline::cli {

/// From a table of x and y, or from any other input that has samples.
Points<double> read_sites(const std::string& path, const ReadOptions& options);

/// Refuses a file that is in other coordinates than the samples, as far as that shows.
Curves read_curves(const std::vector<std::string>& paths, const ReadOptions& options, const Findings& findings);

}  // namespace faultline::cli
