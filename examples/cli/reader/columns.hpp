// Chooses the columns that hold x, y and f.
#pragma once

#include "reader/header.hpp"

#include <array>
#include <cstddef>
#include <string>

namespace faultline::cli {

/// The columns of x, y and f, counted from 0.
using Columns = std::array<std::size_t, 3>;

/// `wanted` is empty, or holds a name or a number from 1 for each of x, y and f.
/// Throws DataError, with a list of the columns, if one is not there or the choice is not clear.
Columns choose_columns(const Shape& shape, const Names& names, const Names& wanted);

/// "column 3", or "column 3 (depth)" if it has a name.
std::string describe_column(std::size_t column, const Names& names);

}  // namespace faultline::cli
