// Infers how the numbers of a table are written.
#pragma once

#include "reader/columns.hpp"
#include "reader/numbers.hpp"

namespace faultline::cli {

/// That with the `given` mark, or else the plainest that reads the most cells.
/// Throws DataError if "1,234" could be read either way.
Notation choose_notation(const Shape& shape, const Columns& columns, std::optional<DecimalMark> given);

}  // namespace faultline::cli
