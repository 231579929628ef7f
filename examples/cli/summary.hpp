// What the program tells its user about a run.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <ostream>
#include <string>
#include <vector>

namespace faultline::cli {

void print_summary(std::ostream& out, const Request& request, const Findings& findings);

/// What the user should know even with --quiet, since the result may not be what was meant.
std::vector<std::string> warnings_about(const Findings& findings);

}  // namespace faultline::cli
