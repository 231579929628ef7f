// Curves from the classic lines of Irap: rows of x, y and z, and a row of 999 after each line.
#include "errors.hpp"
#include "input/irap_format.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "reader/sites.hpp"
#include "text.hpp"

#include <cmath>
#include <utility>

namespace faultline::cli {
namespace {

/// In any dialect, which is not yet known.
bool has_irap_line_end(std::string_view text) {
    while (!text.empty()) {
        std::string line(take_line(text));
        std::replace_if(
            line.begin(), line.end(), [](char c) { return c == ';' || c == '|' || c == '"'; }, ' ');
        for (const Delimiter delimiter : {Delimiter::blanks, Delimiter::comma}) {
            const Cells cells = split(line, delimiter);
            const auto number = [&](std::size_t k) {
                const DecimalMark mark = cells[k].find(',') == npos ? DecimalMark::point : DecimalMark::comma;
                return parse_number(cells[k], {mark}).value_or(NAN);
            };
            if (cells.size() == 3 && irap::ends_line(number(0), number(1), number(2))) return true;
        }
    }
    return false;
}

}  // namespace

std::optional<Curves> parse_irap_curves(std::string_view text, std::string_view extension,
                                        std::optional<DecimalMark> decimal) {
    if (extension == ".pol" && trim(text).empty()) return Curves();  // as written when there are no faults
    if (!has_irap_line_end(text)) return std::nullopt;
    ReadOptions options;
    options.decimal = decimal;
    const SiteTable table(text, options);
    const Columns& columns = table.layout.columns;
    if (table.layout.width != 3 || table.shape.numeric.size() != 3 || columns[0] + columns[1] != 1) return std::nullopt;
    Curves curves;
    bool has_ended = true;
    const auto add_vertex = [&](const Point<double>& vertex, const Cells& row) {
        const std::optional<double> z = parse_number(cell_at(row, 2), table.layout.notation);
        if (!z || row.size() != 3) throw DataError("this should be x, y and z");
        if (irap::ends_line(vertex.x(), vertex.y(), *z)) {
            has_ended = true;
            return;
        }
        if (std::exchange(has_ended, false)) curves.emplace_back();
        if (!curves.back().add(vertex.x(), vertex.y(), *z))
            throw DataError("this is a vertex without a finite x and y");
    };
    table.for_each_row(add_vertex, [](std::string_view) {});
    for (std::size_t k = 0; k < curves.size(); ++k) require_line(curves[k], "curve " + std::to_string(k + 1));
    return curves;
}

}  // namespace faultline::cli
