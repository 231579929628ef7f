// Opens the files of --at, --faults, --through, --clip and --measure.
#pragma once

#include "findings.hpp"
#include "request.hpp"

namespace faultline::cli {

/// The sites come from a table of x and y, or from any other input that has samples. Curves are refused if they are in
/// other coordinates than the samples, as far as that shows. The first member reads for all. Throws DataError, which
/// names the file.
GriddingInput read_side_inputs(const Request& request, const Findings& findings, Team& team);

/// Sets the extent of the samples, and the curves to measure, which are read and checked in the same way.
void prepare_measuring(Findings& findings, const Request& request, Team& team);

}  // namespace faultline::cli
