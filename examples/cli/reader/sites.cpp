#include "reader/sites.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "reader/infer_columns.hpp"
#include "reader/notation.hpp"
#include "text.hpp"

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
    // With only two numbers to a row, one that is damaged looks like a title. Below a header it is none.
    for (; !layout.names.empty() && shape.first_row > 1; --shape.first_row) {
        const std::string_view line = lines[shape.first_row - 1];
        const Cells cells = split(line, shape.delimiter);
        const auto is_number = [&](std::size_t column) { return kind_of(cells[column]) == CellKind::number; };
        if (is_comment(line) || cells.size() != shape.width ||
            !(is_number(layout.columns[0]) || is_number(layout.columns[1])))
            break;
    }
}

void SiteTable::for_each_row(const std::function<void(const Point<double>&, const Cells&)>& visit,
                             const std::function<void()>& gap) const {
    Cells cells;
    for (std::size_t i = shape.first_row; i < lines.size(); ++i) {
        if (!has_content(lines[i])) {
            gap();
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
    SiteTable(text, options)
        .for_each_row([&](const Point<double>& site, const Cells&) { sites.push_back(site); }, [] {});
    return sites;
}

}  // namespace faultline::cli
