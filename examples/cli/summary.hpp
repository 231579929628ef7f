// What the program tells its user about a run.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <ostream>

namespace faultline::cli {

void print_summary(std::ostream& out, const Request& request, const Findings& findings);

}  // namespace faultline::cli
