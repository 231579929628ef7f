#include "reader/layout.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "reader/notation.hpp"
#include "reader/surfaces.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

double quantile_of(std::vector<double> values, double share) {
    const auto nth = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

/// Whether the rows are those of a grid, in which each column is much like the next, as x, y and f never are.
bool is_matrix(const Shape& shape) {
    constexpr std::size_t least_size = 4;  // three columns are x, y and f
    constexpr std::size_t wider_than_tables = 50;
    constexpr double alike = 0.25;        // of the interquartile range; unrelated columns differ by 0.6 of it or more
    constexpr double least_alike = 0.75;  // of the neighbouring columns: a fault may run between some
    if (shape.numeric.size() < least_size || shape.typical_rows.size() < least_size) return false;
    if (shape.numeric.size() >= wider_than_tables) return true;
    std::vector<double> all;
    std::vector<std::vector<double>> steps(shape.numeric.size() - 2);  // the first column may hold y
    for (const Cells& row : shape.typical_rows) {
        for (std::size_t i = 0; i < steps.size(); ++i) {
            const double left = parse_number(row[shape.numeric[i + 1]], {}).value_or(NAN);
            const double step = std::abs(parse_number(row[shape.numeric[i + 2]], {}).value_or(NAN) - left);
            if (!std::isfinite(step)) continue;
            all.push_back(left);
            steps[i].push_back(step);
        }
    }
    if (all.empty()) return false;
    const double tolerance = alike * (quantile_of(all, 0.75) - quantile_of(all, 0.25));
    const auto is_alike = [&](const std::vector<double>& s) { return !s.empty() && quantile_of(s, 0.5) <= tolerance; };
    const auto count = double(std::count_if(steps.begin(), steps.end(), is_alike));
    return is_alike(steps.front()) && count >= least_alike * double(steps.size());
}

Indices constant_columns(const Shape& shape) {
    const std::vector<Cells>& rows = shape.typical_rows;
    Indices constant;
    for (const std::size_t column : shape.numeric) {
        const auto same = [&](const Cells& row) { return row[column] == rows.front()[column]; };
        if (std::all_of(rows.begin(), rows.end(), same)) constant.push_back(column);
    }
    return constant;
}

std::optional<std::size_t> first_ancillary(const Shape& shape, const Layout& layout) {
    const std::vector<Meaning> meanings = meanings_of(layout.names);
    for (const std::size_t column : shape.numeric) {
        if (column >= meanings.size()) continue;
        if (layout.reads(column)) continue;
        if (meanings[column].role == Role::ancillary || meanings[column].role == Role::error) return column;
    }
    return std::nullopt;
}

/// A header that does not line up with the cells is not used, and then the order x, y is only assumed.
std::vector<std::string> doubts_about_order(const Lines& lines, const Shape& shape) {
    for (std::size_t i = shape.first_row; i-- > 0;) {
        if (!mentions_y_before_x(lines[i])) continue;
        return {"x was taken to come before y, but line " + std::to_string(i + 1) + " says " + excerpt(lines[i]) +
                ": give the order with --columns"};
    }
    return {};
}

}  // namespace

Plan plan_reading(const Lines& lines, const Shape& shape, const ReadOptions& options, const Indices& constant) {
    Plan plan;
    Layout& layout = plan.layout;
    layout.delimiter = shape.delimiter;
    layout.names = find_names(lines, shape, options.columns);
    const bool unguided = layout.names.empty() && options.columns.empty();
    if (unguided && is_matrix(shape)) {
        throw DataError(
            "this looks like a grid of values, not a table of x, y and f: save it as XYZ text or GeoTIFF, or put the "
            "header of an ESRI ASCII grid above it");
    }
    const Cells& example = shape.typical_rows.back();
    const Choice choice =
        choose_columns({layout.names, {example.begin(), example.end()}, shape.numeric, options.coordinates, constant},
                       options.columns);
    layout.columns = choice.columns;
    layout.notation = choose_notation(shape, layout.columns, options.decimal);
    layout.least_width =
        1 + (std::max)(shape.numeric.back(), *std::max_element(layout.columns.begin(), layout.columns.end()));
    layout.width = (std::max)(shape.width, layout.names.size());
    layout.label_column = find_label_column(shape, layout);

    if (unguided) plan.doubts = doubts_about_order(lines, shape);
    if (!choice.doubt.empty()) plan.doubts.push_back(choice.doubt);
    const Indices flat = constant_columns(shape);
    const auto is_flat = [&](std::size_t column) { return std::binary_search(flat.begin(), flat.end(), column); };
    if (is_flat(layout.columns[2]) && !std::all_of(choice.rivals.begin(), choice.rivals.end(), is_flat)) {
        plan.constant = flat;
    }
    if (options.columns.empty() && choice.doubt.empty()) plan.ancillary = first_ancillary(shape, layout);
    return plan;
}

}  // namespace faultline::cli
