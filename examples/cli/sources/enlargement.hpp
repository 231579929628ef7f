// Undoes the enlargement of a raster by nearest neighbour, whose blocks would all pass for faults.
#pragma once

#include "reader/table.hpp"

namespace faultline::cli {

/// If whole rows and columns of cells repeat, in regular runs, it moves each sample to the middle of its block and adds
/// a warning. The library then merges those that share a site. The samples must come row by row, or column by column.
void undo_enlargement(Table& table, const Scratch& scratch);

}  // namespace faultline::cli
