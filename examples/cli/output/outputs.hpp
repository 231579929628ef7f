// The content of each output file.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <ostream>

namespace faultline::cli {

void write_output(std::ostream& out, Format format, const Request& request, const Findings& findings);

}  // namespace faultline::cli
