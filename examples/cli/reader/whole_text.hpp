// Reads a small file of text at once.
#pragma once

#include <istream>
#include <string>

namespace faultline::cli {

/// In UTF-8, from any encoding of a table and through gzip. Every line ends in LF, and a row takes one line.
/// Throws DataError.
std::string whole_text(std::istream& in);

}  // namespace faultline::cli
