#include "reader/shape.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "reader/numbers.hpp"
#include "text.hpp"

#include <map>
#include <utility>

namespace faultline::cli {
namespace {

/// Enough lines to outvote any titles, and few enough to try every delimiter within a millisecond or two.
constexpr std::size_t lines_examined = 400;

/// Lines from all over the block, since the first rows of a grid are often all alike.
Lines spread_of(const Lines& lines) {
    Lines content;
    std::copy_if(lines.begin(), lines.end(), std::back_inserter(content), has_content);
    Lines spread;
    for (std::size_t i = 0; i < content.size(); i += content.size() / lines_examined + 1) spread.push_back(content[i]);
    return spread;
}

class KindCounts {
public:
    void add(std::string_view cell) { ++counts_[kind_of(cell)]; }
    [[nodiscard]] std::size_t of(CellKind kind) const {
        const auto found = counts_.find(kind);
        return found == counts_.end() ? 0 : found->second;
    }

private:
    std::map<CellKind, std::size_t> counts_;
};

/// The lines that `delimiter` splits into x, y and any place for f, and of those the ones with the commonest width.
std::vector<Cells> rows_under(Delimiter delimiter, const Lines& lines, RowForm form) {
    std::map<std::size_t, std::vector<Cells>> by_width;
    for (const std::string_view line : lines) {
        Cells cells = split(line, delimiter);
        KindCounts kinds;
        for (const std::string_view cell : cells) kinds.add(cell);
        if (kinds.of(CellKind::number) >= 2 && cells.size() - kinds.of(CellKind::text) >= std::size_t(form)) {
            by_width[cells.size()].push_back(std::move(cells));
        }
    }
    std::vector<Cells> commonest;
    for (auto& [width, rows] : by_width) {
        if (rows.size() > commonest.size()) commonest = std::move(rows);
    }
    return commonest;
}

std::vector<std::size_t> numeric_columns(const std::vector<Cells>& rows) {
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; !rows.empty() && column < rows.front().size(); ++column) {
        KindCounts kinds;
        for (const Cells& row : rows) kinds.add(row[column]);
        const std::size_t values = kinds.of(CellKind::number) + kinds.of(CellKind::missing);
        if (values > 0 && values >= kinds.of(CellKind::text)) numeric.push_back(column);
    }
    return numeric;
}

enum class Likeness { none, damaged_row, row };

Likeness likeness_to_row(std::string_view line, const Shape& shape) {
    if (!has_content(line)) return Likeness::none;
    const Cells cells = split(line, shape.delimiter);
    KindCounts kinds;
    for (const std::size_t column : shape.numeric) {
        if (column < cells.size()) kinds.add(cells[column]);
    }
    const std::size_t numbers = kinds.of(CellKind::number);
    const std::size_t words = kinds.of(CellKind::text);
    if (words == 0 && numbers > 0 && cells.size() > shape.numeric.back()) return Likeness::row;
    const bool mostly_numbers = numbers >= 2 && (words <= 1 || (numbers >= words && cells.size() == shape.width));
    return mostly_numbers && !names_both_coordinates(cells) ? Likeness::damaged_row : Likeness::none;
}

/// Whether the cells are 0, 1, 2, ... above a row with fractions: the header that pandas gives to unnamed columns.
bool numbers_the_columns(const Cells& cells, std::string_view next_line) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (cells[i] != std::to_string(i)) return false;
    }
    return next_line.find('.') != npos;
}

/// A damaged row at the top belongs to the data, so that it is reported and does not pass for a title.
std::size_t find_first_row(const Lines& lines, const Shape& shape) {
    std::size_t first = 0, first_damaged = lines.size();
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Likeness likeness = likeness_to_row(lines[i], shape);
        if (likeness == Likeness::row) {
            const bool header =
                i == 0 && lines.size() > 1 && numbers_the_columns(split(lines[0], shape.delimiter), lines[1]);
            return header ? 1 : first;
        }
        if (likeness == Likeness::none) first = i + 1;
        if (likeness == Likeness::damaged_row) first_damaged = (std::min)(first_damaged, i);
    }
    return first_damaged;  // no row is sound, but the words may all be in columns that are not needed
}

[[noreturn]] void refuse_as_table(const Lines& examined, RowForm form) {
    if (form == RowForm::sites) {
        throw DataError("there are no rows with two numbers x and y" +
                        (examined.empty() ? "" : ", only lines such as " + excerpt(examined[examined.size() / 2])));
    }
    if (examined.empty()) throw DataError("there are no samples: the input is empty, or holds only comments");
    throw DataError("there are no rows with three numbers x, y and f, only lines such as " +
                    excerpt(examined[examined.size() / 2]));
}

}  // namespace

Shape infer_shape(const Lines& lines, RowForm form) {
    const Lines examined = spread_of(lines);
    Shape shape;
    // Commas and blanks lose a tie, because they also occur within numbers and names.
    for (const Delimiter delimiter :
         {Delimiter::tab, Delimiter::semicolon, Delimiter::bar, Delimiter::comma, Delimiter::blanks}) {
        std::vector<Cells> rows = rows_under(delimiter, examined, form);
        if (rows.size() > shape.typical_rows.size()) {
            shape.delimiter = delimiter;
            shape.typical_rows = std::move(rows);
        }
    }
    shape.numeric = numeric_columns(shape.typical_rows);
    if (shape.numeric.size() < 2) refuse_as_table(examined, form);
    shape.width = shape.typical_rows.front().size();
    shape.first_row = find_first_row(lines, shape);
    if (shape.first_row == lines.size()) refuse_as_table(examined, form);
    return shape;
}

}  // namespace faultline::cli
