// Settles the reference system between the input and the flags, and with it whether x and y are degrees.
#pragma once

#include "findings.hpp"
#include "request.hpp"

namespace faultline::cli {

/// What is known of the system that --crs names, which may be empty.
Crs look_up_crs(const std::string& name);

/// Sets the system of the table and, for degrees, the map. `given` is from --crs.
/// Throws DataError if the flags contradict the data.
void settle_reference(Findings& findings, const Request& request, const Crs& given);

}  // namespace faultline::cli
