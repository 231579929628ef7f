// Finds the names of the columns among the lines above the data.
#pragma once

#include "reader/shape.hpp"

#include <string>
#include <vector>

namespace faultline::cli {

using Names = std::vector<std::string>;

/// A name in UTF-8 for each column, or none at all. `wanted` are names that the user expects to find.
Names find_names(const Lines& lines, const Shape& shape, const Names& wanted);

}  // namespace faultline::cli
