// Infers from the first lines of a table how to read all its rows.
#pragma once

#include "reader/table.hpp"

namespace faultline::cli {

struct Plan {
    Layout layout;
    std::vector<std::string> doubts;

    /// The columns that do not vary in the first rows, if f is among them and has a rival that is not.
    Indices constant;
};

/// The `constant` columns are not taken for f. Throws DataError if the layout is not clear.
Plan plan_reading(const Lines& lines, const Shape& shape, const ReadOptions& options, const Indices& constant = {});

}  // namespace faultline::cli
