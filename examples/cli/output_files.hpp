// Writes files whole or not at all, and never over the input.
#pragma once

#include "request.hpp"

#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace faultline::cli {

/// Refuses, before any time is spent, an output that is the input, another output, a folder or in no folder.
void check_outputs(const std::vector<Output>& outputs, const std::string& input);

/// Writes each output beside its target, and renames them into place once all are whole. Throws DataError.
void write_files(const std::vector<Output>& outputs, const std::function<void(std::ostream&, Format)>& write);

}  // namespace faultline::cli
