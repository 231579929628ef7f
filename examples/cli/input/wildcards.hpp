// Expands * and ? in the names of inputs, which the shells of Windows leave to the program.
#pragma once

#include <string>
#include <vector>

namespace faultline::cli {

/// Only the last part of a name may have wildcards. Its matches come in order, and letter case is ignored from A to Z.
/// Throws DataError if there is none.
std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& names);

}  // namespace faultline::cli
