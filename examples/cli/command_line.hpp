// Turns the program's arguments into a request.
#pragma once

#include "request.hpp"

#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace faultline::cli {

/// Returns nothing if the arguments only ask for help or the version, which go to `out`. Throws UsageError.
std::optional<Request> parse_command_line(const std::vector<std::string>& arguments, std::ostream& out);

}  // namespace faultline::cli
