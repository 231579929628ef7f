#include "reader/cells.hpp"

#include "reader/numbers.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

constexpr bool is_comment_mark(char c) { return c == '#' || c == '%' || c == '!' || c == '/' || c == '>'; }

/// The position of the quote that closes the cell at the start of `text`, or 0 if that cell is not quoted.
std::size_t quoted_length(std::string_view text) {
    if (text.empty() || text.front() != '"') return 0;
    for (std::size_t at = text.find('"', 1); at != npos; at = text.find('"', at + 2)) {
        if (at + 1 == text.size() || text[at + 1] != '"') return at;
    }
    return 0;
}

std::size_t find_delimiter(std::string_view text, Delimiter delimiter, std::size_t from) {
    if (delimiter != Delimiter::blanks) return text.find(static_cast<char>(delimiter), from);
    while (from < text.size() && !is_blank(text[from])) ++from;
    return from < text.size() ? from : npos;
}

}  // namespace

Lines lines_of(std::string_view text) {
    Lines lines;
    while (!text.empty()) lines.push_back(take_line(text));
    return lines;
}

void split(std::string_view line, Delimiter delimiter, Cells& cells) {
    cells.clear();
    while (true) {
        while (!line.empty() && is_blank(line.front()) && !(delimiter == Delimiter::tab && line.front() == '\t')) {
            line.remove_prefix(1);
        }
        if (line.empty() && delimiter == Delimiter::blanks) return;
        const std::size_t close = quoted_length(line);
        const std::size_t end = find_delimiter(line, delimiter, close);
        std::string_view cell = trim(line.substr(0, end));
        if (close > 0 && cell.size() == close + 1) cell = trim(cell.substr(1, close - 1));
        cells.emplace_back(cell.data(), cell.size());
        if (end == npos) return;
        line.remove_prefix(end + 1);
    }
}

Cells split(std::string_view line, Delimiter delimiter) {
    Cells cells;
    split(line, delimiter, cells);
    return cells;
}

bool is_comment(std::string_view line) {
    line = trim(line);
    if (line.empty() || !is_comment_mark(line.front())) return false;
    return kind_of(line.substr(0, line.find_first_of(",;|\t "))) != CellKind::missing;  // as "#N/A" is
}

std::string_view uncommented(std::string_view line) {
    if (!is_comment(line)) return line;
    line = trim(line);
    while (!line.empty() && is_comment_mark(line.front())) line.remove_prefix(1);
    return trim(line);
}

bool is_filler(std::string_view line) {
    return std::none_of(line.begin(), line.end(), [](char c) { return is_digit(c) || is_letter(c) || !is_ascii(c); });
}

}  // namespace faultline::cli
