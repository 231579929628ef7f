// Infers the shape of a table from its first lines: the delimiter, the columns of numbers and the first row.
#pragma once

#include "reader/cells.hpp"

#include <cstddef>
#include <vector>

namespace faultline::cli {

struct Shape {
    Delimiter delimiter = Delimiter::comma;
    std::size_t width = 0;             ///< the usual number of cells in a row
    std::vector<std::size_t> numeric;  ///< the columns that mostly hold numbers, in order; there are at least two
    std::size_t first_row = 0;         ///< an index into the lines; what comes before is titles and headers
    std::vector<Cells> typical_rows;   ///< some rows of the usual width
};

/// What a row holds at least. The value is the number of cells.
enum class RowForm : std::size_t { sites = 2, samples = 3 };

/// Throws DataError if the lines hold no table of numbers.
Shape infer_shape(const Lines& lines, RowForm form = RowForm::samples);

}  // namespace faultline::cli
