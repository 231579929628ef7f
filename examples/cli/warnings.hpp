// What the user should know even with --quiet, since the result may not be what was meant.
#pragma once

#include "findings.hpp"

#include <string>
#include <vector>

namespace faultline::cli {

std::vector<std::string> warnings_about(const Findings& findings);

}  // namespace faultline::cli
