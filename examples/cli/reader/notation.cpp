#include "reader/notation.hpp"

#include "errors.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

constexpr Notation point{DecimalMark::point, Thousands::unmarked};
constexpr Notation comma{DecimalMark::comma, Thousands::unmarked};
constexpr Notation point_with_thousands{DecimalMark::point, Thousands::marked};
constexpr Notation comma_with_thousands{DecimalMark::comma, Thousands::marked};

std::ptrdiff_t count_read(const Cells& cells, Notation notation) {
    return std::count_if(cells.begin(), cells.end(), [&](auto cell) { return parse_number(cell, notation); });
}

/// Only a cell such as "1.234,5" is proof. Otherwise one stray "2,5" among "1.234" and its like would multiply them
/// all by a thousand.
bool proves_thousands(const Cells& cells, Notation notation) {
    return std::any_of(cells.begin(), cells.end(), [&](std::string_view cell) {
        return parse_number(cell, notation) && !parse_number(cell, point) && !parse_number(cell, comma);
    });
}

}  // namespace

Notation choose_notation(const Shape& shape, const Columns& columns, std::optional<DecimalMark> given) {
    if (given) return {*given, Thousands::marked};
    Cells cells;
    for (const Cells& row : shape.typical_rows) {
        for (const std::size_t column : columns) {
            if (column < row.size()) cells.push_back(row[column]);
        }
    }
    Notation best = point;
    for (const Notation notation : {comma, point_with_thousands, comma_with_thousands}) {
        const bool allowed = notation.thousands == Thousands::unmarked || proves_thousands(cells, notation);
        if (allowed && count_read(cells, notation) > count_read(cells, best)) best = notation;
    }

    // Semicolons are the delimiter of those who write decimal commas, and so settle the doubt.
    if (best.decimal == DecimalMark::comma && shape.delimiter != Delimiter::semicolon &&
        count_read(cells, point_with_thousands) >= count_read(cells, best)) {
        const auto doubtful = std::find_if(cells.begin(), cells.end(), [&](std::string_view cell) {
            return parse_number(cell, best) && !parse_number(cell, point);
        });
        throw DataError("the comma in " + excerpt(*doubtful) +
                        " may mark decimals or thousands: give --decimal comma or --decimal point");
    }
    return best;
}

}  // namespace faultline::cli
