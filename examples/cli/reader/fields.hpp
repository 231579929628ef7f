// One of the several fields of a table, on its own.
#pragma once

#include "reader/table.hpp"

namespace faultline::cli {

/// Calls sift(alone, name) for each field, with a table of the rows that have it, as though it were the only one.
/// The values that `sift` removes there are then missing here, and rows that are left with none go as no data. It must
/// remove a value wherever it occurs, or nowhere. Its warnings are kept.
void sift_each_field(Table& table, const Scratch& scratch,
                     const std::function<void(Table& alone, const std::string& name)>& sift);

/// How many rows lack some field.
std::size_t count_partial_rows(const Table& table);

}  // namespace faultline::cli
