// Reads an Irap classic grid, as text or binary, without seeking.
#pragma once

#include "reader/table.hpp"

#include <istream>
#include <string_view>

namespace faultline::cli {

/// Whether `text` begins with the header of one.
bool is_irap_text(std::string_view text);

/// The defined nodes in the order of the file, with the columns x, y and z. These throw DataError.
Table read_irap_text(std::istream& in, const ReadOptions& options);
Table read_irap_binary(std::istream& in, const ReadOptions& options);

}  // namespace faultline::cli
