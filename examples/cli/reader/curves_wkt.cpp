// Curves from a table with well-known text (WKT) for each feature.
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// A type, perhaps its dimensions, and a bracket. The label "Point Reyes (north)" is none.
bool is_wkt(std::string_view cell) {
    const std::size_t bracket = cell.find('(');
    if (bracket == npos) return false;
    const std::string start = lower_case(cell.substr(0, bracket));
    std::string_view rest = trim(std::string_view(start).substr(start.find(';') + 1));  // after any "SRID=28992;"
    for (const char* type :
         {"point", "multipoint", "linestring", "multilinestring", "polygon", "multipolygon", "circularstring",
          "compoundcurve", "multicurve", "curvepolygon", "geometrycollection", "geomcollection"}) {
        if (consume(rest, type)) return is_one_of(trim(rest), {"", "z", "m", "zm"});
    }
    return false;
}

/// Each innermost pair of brackets is a line.
void add_wkt(std::string_view wkt, const FileCurve& pattern, Curves& curves) {
    const std::string text = lower_case(wkt);
    if (text.find("point") != npos || text.find("circular") != npos) {
        throw DataError("a curve must be a line or a polygon with straight segments, not " + excerpt(wkt));
    }
    if (std::count(wkt.begin(), wkt.end(), '(') != std::count(wkt.begin(), wkt.end(), ')')) {
        throw DataError(excerpt(wkt) + " is cut short, as a spreadsheet cuts a long cell, or lacks its quotes");
    }
    const std::size_t mark = text.find_last_not_of(' ', text.find('(') - 1);
    const bool has_only_m = text[mark] == 'm' && text[mark - 1] != 'z';
    for (std::size_t close = wkt.find(')'); close != npos; close = wkt.find(')', close + 1)) {
        const std::size_t open = wkt.find_last_of("()", close - 1);
        if (open == npos || wkt[open] != '(') continue;
        FileCurve& curve = curves.emplace_back(pattern);
        curve.is_hole = text.find("polygon") < open && text[text.find_last_not_of(' ', open - 1)] == ',';
        for (const std::string_view vertex : split(wkt.substr(open + 1, close - open - 1), Delimiter::comma)) {
            const Cells numbers = split(vertex, Delimiter::blanks);
            const auto number = [&](std::size_t k) { return parse_number(cell_at(numbers, k), {}).value_or(NAN); };
            curve.add(number(0), number(1), has_only_m ? NAN : number(2));
        }
        require_line(curve, "its line");
    }
}

struct WktPlace {
    std::size_t row;  ///< an index into the lines
    Delimiter delimiter;
    std::size_t column;
};

std::optional<WktPlace> first_wkt(const Lines& lines) {
    constexpr std::size_t most_above = 100;  // lines: titles, a header, and features without a geometry
    for (std::size_t i = 0; i < (std::min)(lines.size(), most_above); ++i) {
        if (is_comment(lines[i])) continue;
        for (const Delimiter delimiter : {Delimiter::tab, Delimiter::semicolon, Delimiter::bar, Delimiter::comma}) {
            const Cells row = split(lines[i], delimiter);
            const auto found = std::find_if(row.begin(), row.end(), is_wkt);
            // Commas come last, since WKT holds them too.
            if (found == row.end() || (delimiter != Delimiter::comma && (row.size() == 1 || found->back() != ')')))
                continue;
            return WktPlace{i, delimiter, std::size_t(found - row.begin())};
        }
    }
    return std::nullopt;
}

Curves parse_wkt_table(const Lines& lines, WktPlace first, Attributes attributes) {
    Names names;
    for (std::size_t i = first.row; i-- > 0 && names.empty();) {
        const Cells cells = split(uncommented(lines[i]), first.delimiter);
        const auto is_known = [](std::string_view name) { return is_one_of(name, {"wkt", "kind", "width", "edge"}); };
        if (std::none_of(cells.begin(), cells.end(), is_known)) continue;
        names.assign(cells.begin(), cells.end());
        first.row = i + 1;
    }
    const CurveColumns columns(names, attributes);
    Curves curves;
    for (std::size_t i = first.row; i < lines.size(); ++i) {
        if (!has_content(lines[i])) continue;
        const Cells cells = split(lines[i], first.delimiter);
        const std::string_view wkt = cell_at(cells, first.column);
        naming("line " + std::to_string(i + 1), [&] {
            if (is_wkt(wkt)) {
                add_wkt(wkt, columns.describe(cells), curves);
            } else if (first.column >= cells.size() || !(wkt.empty() || lower_case(wkt).find("empty") != npos)) {
                throw DataError(excerpt(lines[i]) + " has no WKT where other rows do");
            }
        });
    }
    return curves;
}

}  // namespace

std::optional<Curves> parse_wkt_curves(std::string_view text, Attributes attributes) {
    const Lines lines = lines_of(text);
    const std::optional<WktPlace> first = first_wkt(lines);
    return first ? std::optional(parse_wkt_table(lines, *first, attributes)) : std::nullopt;
}

}  // namespace faultline::cli
