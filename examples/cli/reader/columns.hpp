// Chooses the columns that hold x, y and f.
#pragma once

#include "reader/header.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace faultline::cli {

using Indices = std::vector<std::size_t>;

/// The columns of x, y and f, and then of any further fields, counted from 0.
using Columns = Indices;

/// Places in Columns.
inline constexpr std::size_t first_field = 2, second_field = 3;

/// A raster or a layer of points has x and y as its first two columns, whatever the others are called.
enum class Coordinates { inferred, first_two };

/// The columns to choose from.
struct Catalogue {
    Names names;      ///< none, or one for each column
    Names examples;   ///< a cell of each column, perhaps empty
    Indices numeric;  ///< in order
    Coordinates coordinates = Coordinates::inferred;
    Indices constant;  ///< not to be taken for f
};

struct Choice {
    Columns columns;
    Indices rivals;     ///< other columns that might have been meant for f
    std::string doubt;  ///< a warning, if the choice was a guess
};

/// The end of a warning about which column is f.
inline constexpr const char* how_to_settle = "; --columns X,Y,F settles the choice";

/// `wanted` is empty, or holds a name or a number from 1 for each of x, y and the fields.
/// Throws DataError, with a list of the columns, if one is not there or the choice is a toss-up.
Choice choose_columns(const Catalogue& catalogue, const Names& wanted);

[[noreturn]] void refuse_choice(const std::string& problem, const Catalogue& catalogue);

/// "column 3", or "column 3 (depth)" if it has a name.
std::string describe_column(std::size_t column, const Names& names);

/// "column 1, column 2 and column 3".
std::string describe_columns(const Columns& columns, const Names& names);

}  // namespace faultline::cli
