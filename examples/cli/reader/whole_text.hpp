// Reads a small file of text at once.
#pragma once

#include "reader/shape.hpp"

#include <istream>
#include <string>
#include <string_view>

namespace faultline::cli {

/// In UTF-8, from any encoding of a table and through gzip. Every line ends in LF, and a row takes one line.
/// Throws DataError.
std::string whole_text(std::istream& in);

Lines lines_of(std::string_view text);

}  // namespace faultline::cli
