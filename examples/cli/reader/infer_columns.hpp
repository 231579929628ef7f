// Infers which columns hold x, y and f from their names and their order.
#pragma once

#include "reader/columns.hpp"

#include <optional>

namespace faultline::cli {

/// Throws DataError if the choice is a toss-up.
Choice infer_columns(const Catalogue& catalogue);

struct CoordinateColumns {
    std::size_t x, y;
};

/// For a table that needs no f. Empty if neither the names nor the order tell.
std::optional<CoordinateColumns> infer_coordinates(const Catalogue& catalogue);

}  // namespace faultline::cli
