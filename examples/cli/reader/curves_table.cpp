// Curves from a table, with a row for each vertex or with well-known text (WKT) for each feature.
#include "errors.hpp"
#include "reader/curves.hpp"
#include "reader/sites.hpp"
#include "reader/whole_text.hpp"
#include "text.hpp"

#include <cmath>
#include <deque>
#include <map>

namespace faultline::cli {
namespace {

/// The columns that describe a curve.
class CurveColumns {
public:
    explicit CurveColumns(Names names) : names_(std::move(names)) {
        for (const std::string& name : names_) refuse_if_breakline(name);
    }

    /// The first of `wanted` that is there.
    [[nodiscard]] std::size_t find(std::initializer_list<std::string_view> wanted) const {
        for (const std::string_view name : wanted) {
            for (std::size_t column = 0; column < names_.size(); ++column) {
                if (is_one_of(names_[column], {name})) return column;
            }
        }
        return npos;
    }

    static std::string_view cell(const Cells& cells, std::size_t column) {
        return column < cells.size() ? cells[column] : "";
    }

    /// A curve without vertices.
    [[nodiscard]] SurfaceCurve<double> describe(const Cells& cells) const {
        return {{}, kind_named(cell(cells, find({"kind"}))), width_in(cell(cells, find({"width"})))};
    }

    /// Any row of a curve may describe it, since a GIS leaves the cells of a new vertex empty. They must agree.
    void describe_further(const Cells& cells, SurfaceCurve<double>& curve, bool& has_kind) const {
        const SurfaceCurve<double> said = describe(cells);
        if (const std::string_view kind = trim(cell(cells, find({"kind"}))); !is_one_of(kind, {"", "null"})) {
            if (has_kind && said.kind != curve.kind)
                throw DataError("a curve is both a jump and a crease: give each part its own label");
            curve.kind = said.kind;
            has_kind = true;
        }
        if (said.width > 0 && curve.width > 0 && said.width != curve.width)
            throw DataError("a curve has two widths: give all its rows the same, or each part its own label");
        curve.width = (std::max)(curve.width, said.width);
    }

private:
    Names names_;
};

bool is_wkt(std::string_view cell) {
    constexpr std::size_t longest_type = 20;  // GEOMETRYCOLLECTION
    const std::string type = lower_case(trim(cell.substr(0, (std::min)(cell.find_first_of(" ("), longest_type))));
    for (const char* word : {"linestring", "polygon", "point", "curve", "collection", "circularstring"}) {
        if (type.find(word) != npos) return cell.find('(') != npos;
    }
    return false;
}

/// Each innermost pair of brackets is a line.
void add_wkt(std::string_view wkt, const SurfaceCurve<double>& pattern, Curves& curves) {
    const std::string text = lower_case(wkt);
    if (text.find("point") != npos || text.find("circular") != npos) {
        throw DataError("a fault must be a line or a polygon with straight segments, not " + excerpt(wkt));
    }
    if (std::count(wkt.begin(), wkt.end(), '(') != std::count(wkt.begin(), wkt.end(), ')')) {
        throw DataError(excerpt(wkt) + " is cut short, as a spreadsheet cuts a long cell, or lacks its quotes");
    }
    for (std::size_t close = wkt.find(')'); close != npos; close = wkt.find(')', close + 1)) {
        const std::size_t open = wkt.find_last_of("()", close - 1);
        if (open == npos || wkt[open] != '(') continue;
        SurfaceCurve<double>& curve = curves.emplace_back(pattern);
        for (const std::string_view vertex : split(wkt.substr(open + 1, close - open - 1), Delimiter::comma)) {
            const Cells numbers = split(vertex, Delimiter::blanks);
            const auto number = [&](std::size_t k) {
                return parse_number(CurveColumns::cell(numbers, k), {}).value_or(NAN);
            };
            curve.points.emplace_back(number(0), number(1));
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

Curves parse_wkt_table(const Lines& lines, WktPlace first) {
    Names names;
    for (std::size_t i = first.row; i-- > 0 && names.empty();) {
        const Cells cells = split(uncommented(lines[i]), first.delimiter);
        const auto is_known = [](std::string_view name) { return is_one_of(name, {"wkt", "kind", "width", "edge"}); };
        if (std::none_of(cells.begin(), cells.end(), is_known)) continue;
        names.assign(cells.begin(), cells.end());
        first.row = i + 1;
    }
    const CurveColumns columns(names);
    Curves curves;
    for (std::size_t i = first.row; i < lines.size(); ++i) {
        if (is_comment(lines[i]) || is_filler(lines[i])) continue;
        const Cells cells = split(lines[i], first.delimiter);
        const std::string_view wkt = CurveColumns::cell(cells, first.column);
        try {
            if (is_wkt(wkt)) {
                add_wkt(wkt, columns.describe(cells), curves);
            } else if (first.column >= cells.size() || !(wkt.empty() || lower_case(wkt).find("empty") != npos)) {
                throw DataError(excerpt(lines[i]) + " has no WKT where other rows do");
            }
        } catch (const DataError& error) {
            throw DataError("line " + std::to_string(i + 1) + ": " + error.what());
        }
    }
    return curves;
}

/// Samples or wells, given by mistake, would pass for one curve that scribbles over the survey.
void refuse_if_scattered(const Points<double>& points) {
    constexpr double most_length = 20;  // diagonals of its box: a ring has under 3, and a spiral of six turns 10
    Point<double> low = points.front(), high = low;
    double length = 0;
    for (std::size_t k = 1; k < points.size(); ++k) {
        length += (points[k] - points[k - 1]).norm();
        low = low.cwiseMin(points[k]);
        high = high.cwiseMax(points[k]);
    }
    if (length > most_length * (high - low).norm()) {
        throw DataError(
            "these rows look like scattered points, not a line: if they are vertices, add a column named "
            "fault that says what curve each is on");
    }
}

/// Rows with the same label make a curve. Without labels, a blank line or a comment ends one.
Curves parse_vertex_table(const SiteTable& table) {
    const CurveColumns columns(table.layout.names);
    const std::size_t label = columns.find({"fault", "curve", "line", "segment", "fault_id", "line_id", "name", "id"});
    if (label == npos && table.shape.numeric.size() > 2 && columns.find({"z"}) == npos) {
        throw DataError("it is not clear which column says what curve a vertex is on: name it fault");
    }
    Curves curves;
    std::map<std::string, std::size_t> by_label;
    std::deque<bool> has_kind;
    std::size_t gaps = 0;
    const auto add_vertex = [&](const Point<double>& vertex, const Cells& cells) {
        const std::string_view name = CurveColumns::cell(cells, label);
        if (label != npos && name.empty()) throw DataError("the vertex has no " + table.layout.names[label]);
        if (!vertex.allFinite()) throw DataError("this is a vertex without a finite x and y");
        const auto [entry, is_new] =
            by_label.try_emplace(label == npos ? std::to_string(gaps) : std::string(name), curves.size());
        if (is_new) {
            curves.emplace_back();
            has_kind.push_back(false);
        }
        columns.describe_further(cells, curves[entry->second], has_kind[entry->second]);
        curves[entry->second].points.push_back(vertex);
    };
    table.for_each_row(add_vertex, [&] { ++gaps; });
    for (const auto& [name, k] : by_label) {
        require_line(curves[k], "curve " + (label == npos ? std::to_string(k + 1) : excerpt(name)));
        if (label == npos) refuse_if_scattered(curves[k].points);
    }
    return curves;
}

}  // namespace

Curves parse_curve_table(std::string_view text, const ReadOptions& options) {
    const Lines lines = lines_of(text);
    if (const auto first = first_wkt(lines)) return parse_wkt_table(lines, *first);
    const auto is_header = [](std::string_view line) { return std::none_of(line.begin(), line.end(), is_digit); };
    const bool has_no_rows = !lines.empty() && std::all_of(lines.begin(), lines.end(), is_header);
    if (has_no_rows && lower_case(text).find("kind") != npos) return {};  // as written when there are no faults
    ReadOptions own;
    own.decimal = options.decimal;
    return parse_vertex_table(SiteTable(text, own));
}

}  // namespace faultline::cli
