// Curves from a blanking file of Surfer.
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// Surfer takes commas and blanks. A spreadsheet saves it with tabs, or with semicolons and decimal commas.
struct BlnRow {
    Cells cells;
    DecimalMark decimal = DecimalMark::point;

    explicit BlnRow(std::string_view line) {
        const std::string_view numbers = trim(line.substr(0, line.front() == '"' ? npos : line.find('"')));
        const auto has = [&](char c) { return numbers.find(c) != npos; };
        const Delimiter delimiter = has(';')    ? Delimiter::semicolon
                                    : has('\t') ? Delimiter::tab
                                    : has(',')  ? Delimiter::comma
                                                : Delimiter::blanks;
        if (delimiter != Delimiter::comma && has(',')) decimal = DecimalMark::comma;
        cells = split(trim(line), delimiter);
    }

    /// NaN if there is none.
    [[nodiscard]] double number(std::size_t column) const {
        return column < cells.size() ? parse_number(cells[column], {decimal}).value_or(NAN) : NAN;
    }
};

/// A curve without vertices, from a header such as 12,1,"jump 3 width 2.5".
FileCurve curve_headed_by(std::string_view line) {
    constexpr std::string_view word = " width ";
    const std::string header = lower_case(line);
    FileCurve curve{{}, header.find("crease") != npos ? FaultKind::crease : FaultKind::jump};
    if (const std::size_t at = header.find(word); at != npos && header.find("jump") < at) {
        std::string_view width = std::string_view(header).substr(at + word.size());
        width = width.substr(0, width.find_first_of("\";\t"));
        curve.width = width_in(width.substr(0, width.find_last_not_of(", ") + 1));
    }
    return curve;
}

}  // namespace

/// Each curve is a header with the number of its vertices, perhaps a flag and a name, and then a row for each.
Curves parse_bln_curves(std::string_view text) {
    Curves curves;
    double remaining = 0;
    std::string header;
    const Lines lines = lines_of(text);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (!has_content(lines[i])) continue;
        const BlnRow row(lines[i]);
        const std::string place = "line " + std::to_string(i + 1);
        const auto refuse = [&](const std::string& expected) {
            throw DataError(std::string(place).append(": " + excerpt(lines[i])).append(" should be " + expected));
        };
        const bool is_named = lower_case(lines[i]).find("jump") != npos || lower_case(lines[i]).find("crease") != npos;
        if (remaining == 0) {
            remaining = row.number(0);
            const double flag = row.number(1);
            if (!(remaining >= 2) || remaining != std::floor(remaining) ||
                (flag != 0 && flag != 1 && !std::isnan(flag))) {
                refuse("a header, such as 12,1 above 12 vertices" +
                       (curves.empty() ? "" : ": correct the count on " + header));
            }
            header = place;
            curves.push_back(curve_headed_by(lines[i]));
        } else if (!is_named && curves.back().add(row.number(0), row.number(1), row.number(2))) {
            --remaining;
        } else {
            refuse("x and y: correct it, or the count on " + header);
        }
    }
    if (remaining > 0) throw DataError("the file ends before the last vertices that " + header + " counts");
    return curves;
}

}  // namespace faultline::cli
