// Brings the samples that files are to show or list to the first member of a team.
#pragma once

#include "findings.hpp"
#include "request.hpp"

namespace faultline::cli {

/// Sets the spikes, the heights and the thinned samples, and for --points gives the first member all rows. Every
/// member calls it, as the last step before writing.
void gather_for_outputs(Findings& findings, const Request& request, Team& team);

}  // namespace faultline::cli
