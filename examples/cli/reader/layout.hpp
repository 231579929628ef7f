// Infers from the first lines of a table how to read all its rows.
#pragma once

#include "reader/table.hpp"

namespace faultline::cli {

struct Plan {
    Layout layout;
    std::vector<std::string> doubts;

    /// The columns that do not vary in the first rows, if f is among them and has a rival that is not.
    Indices constant;

    /// A column that is no rival to f, but may have been meant if f proves constant.
    std::optional<std::size_t> ancillary;
};

/// The `constant` columns are not taken for f. Throws DataError if the layout is not clear.
Plan plan_reading(const Lines& lines, const Shape& shape, const ReadOptions& options, const Indices& constant = {});

}  // namespace faultline::cli
