// Infers how the numbers of a table are written.
#pragma once

#include "reader/columns.hpp"
#include "reader/numbers.hpp"

namespace faultline::cli {

/// The plainest notation that reads the most cells. Throws DataError if "1,234" could be read either way.
Notation infer_notation(const Shape& shape, const Columns& columns);

}  // namespace faultline::cli
