// Settles the reference system between the inputs and the flags, and with it whether x and y are degrees.
#pragma once

#include "findings.hpp"
#include "request.hpp"

namespace faultline::cli {

/// Sets the system and the warnings of the table and, for degrees, the map. Every member calls it.
/// Throws DataError if the inputs contradict each other or the flags.
void settle_reference(Findings& findings, const Request& request, Team& team);

}  // namespace faultline::cli
