#include "reader/header.hpp"

#include "reader/column_names.hpp"
#include "reader/numbers.hpp"
#include "text.hpp"
#include "utf8.hpp"

#include <set>

namespace faultline::cli {
namespace {

/// R writes a name before each row, in quotes or counting from 1, and no cell above those names.
bool has_row_names(const Lines& lines, const Shape& shape) {
    constexpr std::size_t least_counted = 3;  // fewer may count by chance
    if (starts_with(lines[shape.first_row], "\"") && starts_with(lines[shape.first_row - 1], "\"")) return true;
    std::size_t count = 0;
    for (std::size_t i = shape.first_row; i < lines.size() && !is_filler(lines[i]); ++i) {
        const Cells cells = split(lines[i], shape.delimiter);
        if (cells.front() != std::to_string(++count)) return false;
    }
    return count >= least_counted;
}

Cells header_beside_row_names(const Lines& lines, const Shape& shape) {
    if (shape.first_row == 0 || shape.first_row >= lines.size() || shape.numeric.back() + 1 != shape.width) return {};
    const std::string_view line = lines[shape.first_row - 1];
    Cells cells = split(line, shape.delimiter);
    constexpr std::size_t least_names = 3;  // x, y and f
    if (is_comment(line) || cells.size() < least_names || cells.size() + 1 != shape.width) return {};
    if (!has_row_names(lines, shape)) return {};
    cells.insert(cells.begin(), std::string_view());
    return cells;
}

/// GSLIB has a title, the number of columns, and then a name to a line, perhaps with its unit after a tab.
Cells listed_as_in_gslib(const Lines& lines, const Shape& shape) {
    constexpr std::size_t first_name = 2;
    if (shape.first_row != first_name + shape.width) return {};
    const Cells count = split(lines[1], Delimiter::blanks);
    if (count.empty() || count.front() != std::to_string(shape.width)) return {};
    Cells names;
    for (std::size_t i = first_name; i < shape.first_row; ++i) {
        const std::string_view line = trim(lines[i]);
        names.push_back(trim(line.substr(0, line.find('\t'))));
    }
    return names;
}

/// The line as one name for each column, or none if it does not split that way.
Cells as_header(std::string_view line, const Shape& shape) {
    Cells cells = split(uncommented(line), shape.delimiter);
    const bool by_blanks = shape.delimiter == Delimiter::blanks || cells.size() == 1;
    if (by_blanks) {
        for (const Delimiter delimiter : {Delimiter::tab, Delimiter::comma, Delimiter::blanks}) {
            cells = split(trim(uncommented(line)), delimiter);
            const auto is_unit = [](std::string_view cell) { return starts_with(cell, "(") || starts_with(cell, "["); };
            cells.erase(std::remove_if(cells.begin(), cells.end(), is_unit), cells.end());
            if (cells.size() == shape.width) return cells;
        }
        return {};
    }
    // Rows may end in a delimiter that the header lacks, or leave out its last columns.
    if (cells.size() <= shape.numeric.back()) return {};
    if (cells.size() < shape.width && !shape.typical_rows.front().back().empty()) return {};
    cells.resize((std::max)(cells.size(), shape.width));
    return cells;
}

/// Names given one to a comment, as "# 1: X" or "#Field: 1 x".
Cells listed_in_comments(const Lines& lines, const Shape& shape) {
    Cells names;
    for (std::size_t i = 0; i < shape.first_row; ++i) {
        if (!is_comment(lines[i])) continue;
        std::string_view text = uncommented(lines[i]);
        if (consume(text, "Field:") || consume(text, "Column")) text = trim(text);
        if (consume(text, std::to_string(names.size() + 1)) && (consume(text, ":") || consume(text, " "))) {
            const std::string_view name = trim(text);
            names.push_back(name.substr(0, name.find(' ')));
        }
    }
    return names.size() == shape.width ? names : Cells{};
}

std::size_t count_familiar(const Cells& cells, const Names& wanted) {
    return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), [&](std::string_view cell) {
        const auto is_cell = [&](const std::string& name) { return is_one_of(cell, {lower_case(name)}); };
        return is_familiar(cell) || std::any_of(wanted.begin(), wanted.end(), is_cell);
    }));
}

/// A row of units repeats itself, and a title leaves most cells empty.
bool gives_distinct_names(const Cells& cells, const Shape& shape) {
    std::set<std::string_view> names;
    std::size_t unnamed = 0;
    for (const std::size_t column : shape.numeric) {
        if (kind_of(cells[column]) == CellKind::empty) {
            ++unnamed;
        } else if (!names.insert(cells[column]).second) {
            return false;
        }
    }
    return unnamed <= 1;
}

Cells likeliest_header(const Lines& lines, const Shape& shape, const Names& wanted) {
    Cells best = listed_in_comments(lines, shape);
    std::size_t most_familiar = count_familiar(best, wanted);
    for (std::size_t i = shape.first_row; i-- > 0;) {
        if (is_filler(lines[i])) continue;
        const Cells cells = as_header(lines[i], shape);
        if (cells.empty()) continue;
        // Prose splits at blanks into any number of words, so one familiar word does not make it a header.
        const bool prose = is_comment(lines[i]) || (shape.delimiter == Delimiter::blanks && i + 1 < shape.first_row);
        const std::size_t familiar = count_familiar(cells, wanted);
        if (prose && familiar < 2) continue;
        if (familiar > most_familiar || (best.empty() && gives_distinct_names(cells, shape))) {
            best = cells;
            most_familiar = familiar;
        }
    }
    return best;
}

}  // namespace

Names find_names(const Lines& lines, const Shape& shape, const Names& wanted) {
    Cells best = listed_as_in_gslib(lines, shape);
    if (best.empty()) best = likeliest_header(lines, shape, wanted);
    if (best.empty()) best = header_beside_row_names(lines, shape);
    Names names;
    for (const std::string_view cell : best) names.push_back(printable(cell));
    return names;
}

}  // namespace faultline::cli
