// Tells how a file is encoded, and brings UTF-16 and UTF-32 to UTF-8.
#pragma once

#include "bytes.hpp"

#include <cstddef>
#include <string>
#include <string_view>

namespace faultline::cli {

inline constexpr std::string_view utf8_byte_order_mark = "\xEF\xBB\xBF";

/// Legacy code pages pass as UTF-8, with which they share every character of a number.
struct Encoding {
    std::size_t unit_bytes = 1;
    ByteOrder order = ByteOrder::little_endian;
};

/// The encoding of a file that begins with `start`.
Encoding detect_encoding(std::string_view start);

/// Converts whole code units of UTF-16 or UTF-32.
std::string to_utf8(std::string_view bytes, Encoding encoding);

}  // namespace faultline::cli
