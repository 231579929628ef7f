// The constants of Irap's classic formats, which Petrel and RMS exchange.
#pragma once

#include <cstddef>
#include <string_view>

namespace faultline::cli::irap {

/// The first number of a grid.
inline constexpr int grid_code = -996;

/// A binary grid is big-endian, in the records of Fortran: each has its length before and after it.
inline constexpr std::string_view binary_signature{"\0\0\0\x20\xFF\xFF\xFC\x1C", 8};
inline constexpr std::size_t word_bytes = 4;

/// A header has twelve numbers, and then these zeros.
inline constexpr std::size_t spare_words = 7, header_words = 12 + spare_words;

/// A node with this value, or a higher one, has none.
inline constexpr double undefined_in_text = 9999900;
inline constexpr float undefined_in_binary = 1e30F;

/// A row with this for x, y and z ends a line or a polygon.
inline constexpr double line_end = 999;

constexpr bool ends_line(double x, double y, double z) { return x == line_end && y == line_end && z == line_end; }

}  // namespace faultline::cli::irap
