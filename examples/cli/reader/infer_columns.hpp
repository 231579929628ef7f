// Infers which columns hold x, y and f from their names and their order.
#pragma once

#include "reader/columns.hpp"

namespace faultline::cli {

/// Throws DataError if the choice is a toss-up.
Choice infer_columns(const Catalogue& catalogue);

}  // namespace faultline::cli
