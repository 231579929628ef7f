// Removes samples whose values stand for "no data". Left in, their outline would be a perfect fault.
#pragma once

#include "reader/table.hpp"

namespace faultline::cli {

/// Removes the samples whose f is a declared code, and those that hold a customary one, such as -9999, well outside
/// the range of the other values. Counts them, and warns of each guess and of each declared code that is not there.
/// Of several fields each is judged alone, and a row stays if it has another.
void skip_nodata(Table& table, const ReadOptions& options);

/// Throws NothingLeft if every f is one customary code, which skip_nodata cannot tell from data within one file.
/// Of several fields, such a one becomes missing.
void skip_blank_fields(Table& table, const ReadOptions& options);

}  // namespace faultline::cli
