// Reads one cell as a number, however it is spelled.
#pragma once

#include <optional>
#include <string_view>

namespace faultline::cli {

enum class DecimalMark : char { point = '.', comma = ',' };

/// Thousands are marked by a space, an apostrophe, or whichever of point and comma is not the decimal mark.
enum class Thousands { unmarked, marked };

struct Notation {
    DecimalMark decimal = DecimalMark::point;
    Thousands thousands = Thousands::unmarked;
};

/// The number in `cell`; NaN if it is empty or says that its value is missing; nothing if it holds anything else.
std::optional<double> parse_number(std::string_view cell, Notation notation);

enum class CellKind { empty, missing, number, text };

/// What a cell holds, while the notation is not yet known.
CellKind kind_of(std::string_view cell);

}  // namespace faultline::cli
