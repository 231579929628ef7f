// Knows the files of flow solvers, which the Python module reads and the program does not.
#pragma once

#include <string_view>

namespace faultline::cli {

/// Throws DataError, with the way to read it, if a file that begins with `start` is VTK, or Tecplot other than an
/// ordered zone with a row for each node. That one is a table.
void refuse_solver_file(std::string_view start);

}  // namespace faultline::cli
