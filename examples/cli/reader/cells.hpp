// Splits text into lines and cells, and tells the lines that hold none.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace faultline::cli {

/// `blanks` is any run of spaces and tabs, so it cannot show an empty cell.
enum class Delimiter : char { tab = '\t', semicolon = ';', bar = '|', comma = ',', blanks = ' ' };

using Lines = std::vector<std::string_view>;
using Cells = std::vector<std::string_view>;

Lines lines_of(std::string_view text);

/// Replaces `cells` by those of `line`, without their quotes and padding. The caller keeps `cells` to reuse its memory.
void split(std::string_view line, Delimiter delimiter, Cells& cells);

[[nodiscard]] Cells split(std::string_view line, Delimiter delimiter);

/// Whether the line is a comment or a segment header.
bool is_comment(std::string_view line);

/// The line without the marks that make it a comment.
std::string_view uncommented(std::string_view line);

/// Whether the line is empty but for delimiters, or is a rule such as "-----".
bool is_filler(std::string_view line);

inline bool has_content(std::string_view line) { return !is_filler(line) && !is_comment(line); }

/// Empty if the row has no such column.
inline std::string_view cell_at(const Cells& cells, std::size_t column) {
    return column < cells.size() ? cells[column] : "";
}

}  // namespace faultline::cli
