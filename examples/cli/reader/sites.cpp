#include "reader/sites.hpp"

#include "errors.hpp"
#include "reader/infer_columns.hpp"
#include "reader/notation.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

using Coordinate = std::optional<std::size_t>;

Coordinate column_named(const Names& names, std::string_view name) {
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? Coordinate() : std::size_t(found - names.begin());
}

CoordinateColumns choose_coordinates(const Shape& shape, const Names& names, const Names& wanted) {
    // A GIS writes the geometry as X and Y, before the attributes x and y, which an edit leaves as they were.
    for (const Names& pair : {wanted, Names{"X", "Y"}}) {
        if (pair.empty()) continue;
        const Coordinate x = column_named(names, pair[0]), y = column_named(names, pair[1]);
        if (x && y) return {*x, *y};
    }
    const Cells& example = shape.typical_rows.back();
    const auto inferred = infer_coordinates({names, {example.begin(), example.end()}, shape.numeric, {}, {}});
    if (!inferred) throw DataError("it is not clear which columns hold x and y: put a header above them that says so");
    return *inferred;
}

/// As pandas writes a site without x and y.
bool is_empty_row(std::string_view line, const Layout& layout) {
    const Cells cells = split(line, layout.delimiter);
    return cells.size() >= layout.least_width &&
           std::all_of(cells.begin(), cells.end(), [](std::string_view cell) { return cell.empty(); });
}

/// With only two numbers to a row, one that is damaged looks like a title.
bool is_damaged_row(std::string_view line, const Shape& shape, const Layout& layout) {
    const Cells cells = split(line, shape.delimiter);
    const auto is_number = [&](std::size_t column) { return kind_of(cell_at(cells, column)) == CellKind::number; };
    return !is_comment(line) && cells.size() == shape.width &&
           (is_number(layout.columns[0]) || is_number(layout.columns[1]));
}

Point<double> site_in(std::string_view line, const Cells& cells, const Layout& layout) {
    if (cells.size() < layout.least_width || cells.size() > layout.width)
        throw DataError(explain_width(line, cells, layout));
    const auto number_in = [&](std::size_t column) {
        if (const std::optional<double> number = parse_number(cells[column], layout.notation)) return *number;
        throw DataError(excerpt(cells[column]) + " in " + describe_column(column, layout.names) +
                        " is not a number like the others" + how_to_mend);
    };
    const double x = number_in(layout.columns[0]);  // first, so that an error names it whatever the compiler
    return {x, number_in(layout.columns[1])};
}

}  // namespace

SiteTable::SiteTable(std::string_view text, const ReadOptions& options)
    : lines(lines_of(text)), shape(infer_shape(lines, RowForm::sites)) {
    layout.delimiter = shape.delimiter;
    layout.names = find_names(lines, shape, options.columns);
    const auto [x, y] = choose_coordinates(shape, layout.names, options.columns);
    layout.columns = {x, y, y};
    layout.notation = choose_notation(shape, layout.columns, options.decimal);
    layout.least_width = 1 + (std::max)(x, y);
    layout.width = (std::max)(shape.width, layout.names.size());
    for (; shape.first_row > 0; --shape.first_row) {
        const std::string_view above = lines[shape.first_row - 1];
        const bool is_below_header = !layout.names.empty() && shape.first_row > 1;
        if (!is_empty_row(above, layout) && !(is_below_header && is_damaged_row(above, shape, layout))) break;
    }
}

void SiteTable::for_each_row(const std::function<void(const Point<double>&, const Cells&)>& visit,
                             const std::function<void(std::string_view)>& gap) const {
    Cells cells;
    for (std::size_t i = shape.first_row; i < lines.size(); ++i) {
        if (!has_content(lines[i])) {
            gap(lines[i]);
            continue;
        }
        split(lines[i], shape.delimiter, cells);
        while (cells.size() > layout.width && cells.back().empty()) cells.pop_back();
        try {
            visit(site_in(lines[i], cells, layout), cells);
        } catch (const DataError& error) {
            throw DataError("line " + std::to_string(i + 1) + ": " + error.what());
        }
    }
}

Points<double> parse_sites(std::string_view text, const ReadOptions& options) {
    Points<double> sites;
    const SiteTable table(text, options);
    table.for_each_row([&](const Point<double>& site, const Cells&) { sites.push_back(site); },
                       [&](std::string_view line) {
                           if (is_empty_row(line, table.layout)) sites.emplace_back(NAN, NAN);
                       });
    return sites;
}

}  // namespace faultline::cli
