// Deals the inputs to a team, and reads them.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <istream>

namespace faultline::cli {

/// The member that reads each file, so that each gets about as many bytes. A pipe has no size, and goes to the first.
std::vector<std::size_t> deal_files(const std::vector<std::optional<std::uintmax_t>>& sizes, std::size_t members);

/// Sets the sources, their count of samples, and the table but for its system and warnings. Every member calls it.
/// Throws DataError, which names the file, unless there is a sample.
Findings read_sources(const Request& request, std::istream& in, Team& team,
                      const std::function<void(double)>& progress);

}  // namespace faultline::cli
