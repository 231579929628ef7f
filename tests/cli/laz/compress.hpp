// Makes LAZ with LASzip, whose header is kept out of the tests since it opens namespace std.
#pragma once

#include <string>

namespace cli_test {

/// `las` with its points `repeats` times over, in chunks of fifty. Throws std::runtime_error.
std::string as_laz(const std::string& las, unsigned repeats = 1);

}  // namespace cli_test
