// Curves from a table with a row for each vertex.
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "reader/sites.hpp"
#include "text.hpp"

#include <cmath>
#include <map>

namespace faultline::cli {
namespace {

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

/// Any row of a curve may describe it, since a GIS leaves the cells of a new vertex empty. They must agree.
struct GrowingCurve {
    FileCurve curve;
    bool has_kind = false;

    void add(const Point<double>& vertex, double height, const Cells& row, const CurveColumns& columns) {
        const FileCurve said = columns.describe(row);
        if (columns.gives_kind(row)) {
            if (has_kind && said.kind != curve.kind)
                throw DataError("a curve is both a jump and a crease: give each part its own label");
            curve.kind = said.kind;
            has_kind = true;
        }
        if (said.width > 0 && curve.width > 0 && said.width != curve.width)
            throw DataError("a curve has two widths: give all its rows the same, or each part its own label");
        curve.width = (std::max)(curve.width, said.width);
        curve.add(vertex.x(), vertex.y(), height);
    }
};

/// Rows with the same label make a curve. Without labels, a blank line or a comment ends one.
Curves curves_of(const SiteTable& table, Attributes attributes) {
    const CurveColumns columns(table.layout.names, attributes);
    const std::size_t label = columns.find({"fault", "curve", "line", "segment", "fault_id", "line_id", "name", "id"});
    const std::size_t z = columns.find({"z", "height", "elevation"});
    if (label == npos && table.shape.numeric.size() > 2 && z == npos) {
        throw DataError("it is not clear which column says what curve a vertex is on: name it fault");
    }
    std::vector<GrowingCurve> growing;
    std::map<std::string, std::size_t> by_label;
    std::size_t gaps = 0;
    const auto add_vertex = [&](const Point<double>& vertex, const Cells& row) {
        const std::string_view name = cell_at(row, label);
        if (label != npos && name.empty()) throw DataError("the vertex has no " + table.layout.names[label]);
        if (!vertex.allFinite()) throw DataError("this is a vertex without a finite x and y");
        const auto [entry, is_new] =
            by_label.try_emplace(label == npos ? std::to_string(gaps) : std::string(name), growing.size());
        if (is_new) growing.emplace_back();
        growing[entry->second].add(vertex, parse_number(cell_at(row, z), table.layout.notation).value_or(NAN), row,
                                   columns);
    };
    table.for_each_row(add_vertex, [&](std::string_view) { ++gaps; });
    Curves curves(growing.size());
    for (const auto& [name, k] : by_label) {
        curves[k] = std::move(growing[k].curve);
        require_line(curves[k], "curve " + (label == npos ? std::to_string(k + 1) : excerpt(name)));
        if (label == npos) refuse_if_scattered(curves[k].points);
    }
    return curves;
}

}  // namespace

Curves parse_vertex_table(std::string_view text, std::optional<DecimalMark> decimal, Attributes attributes) {
    std::string_view rows = text;
    if (starts_with(text, "fault,kind,x,y,")) take_line(rows);  // the names of its fields may have digits
    const bool has_rows = std::any_of(rows.begin(), rows.end(), is_digit);
    if (!has_rows && lower_case(text).find("kind") != npos) return {};  // as written when there are no faults
    ReadOptions options;
    options.decimal = decimal;
    return curves_of(SiteTable(text, options), attributes);
}

}  // namespace faultline::cli
