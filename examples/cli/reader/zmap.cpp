#include "reader/zmap.hpp"

#include "errors.hpp"
#include "reader/numbers.hpp"
#include "reader/rows.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// Zero if the cell holds no count.
std::size_t zmap_count(const Cells& cells, std::size_t place) {
    constexpr double most = 1e6;  // far beyond any column
    const double number = parse_number(cell_at(cells, place), {}).value_or(NAN);
    return number >= 1 && number <= most ? std::size_t(number) : 0;
}

/// From its name, number, role, line of the record, first and last column, an unused cell, and its null value.
ZmapField zmap_field(const Cells& cells) {
    constexpr std::size_t role = 2, first_column = 4, last_column = 5, null = 7;
    ZmapField field{std::string(cells.front()), ZmapRole::other, 0, 0, parse_number(cell_at(cells, null), {})};
    for (const ZmapRole known : {ZmapRole::x, ZmapRole::y, ZmapRole::z, ZmapRole::segment}) {
        if (zmap_count(cells, role) == std::size_t(known)) field.role = known;
    }
    const std::size_t first = zmap_count(cells, first_column), last = zmap_count(cells, last_column);
    if (first > 0 && last >= first) {
        field.begin = first - 1;
        field.end = last;
    }
    return field;
}

/// Only the columns show a blank field, a name with blanks, or numbers that touch. Nothing if the row ignores them.
std::optional<Cells> cut_at_columns(std::string_view row, const std::vector<ZmapField>& fields) {
    const auto has_blank = [](std::string_view text) { return std::any_of(text.begin(), text.end(), is_blank); };
    Cells cells;
    std::size_t end = 0;
    for (const ZmapField& field : fields) {
        const std::string_view text = row.substr((std::min)(field.begin, row.size()), field.end - field.begin);
        const bool is_full = text.size() == field.end - field.begin && !has_blank(text);
        const bool touches =
            field.begin > 0 && !text.empty() && !is_blank(text.front()) && !is_blank(row[field.begin - 1]);
        const bool is_word = !has_blank(trim(text));
        const bool is_coordinate = field.role == ZmapRole::x || field.role == ZmapRole::y;
        if (field.role != ZmapRole::other && ((touches && !is_full) || !is_word)) return std::nullopt;
        if (field.end == 0 || (is_coordinate && text.empty())) return std::nullopt;
        cells.push_back(trim(text));
        end = (std::max)(end, field.end);
    }
    if (row.find('\t') != npos || !trim(row.substr((std::min)(end, row.size()))).empty()) return std::nullopt;
    return cells;
}

std::string with_tabs(const Cells& cells) {
    std::string line;
    for (const std::string_view cell : cells) line.append(cell).append("\t");
    line.pop_back();
    return line;
}

}  // namespace

std::size_t ZmapHeader::find(ZmapRole role) const {
    const auto found = std::find_if(fields.begin(), fields.end(), [&](const ZmapField& f) { return f.role == role; });
    return found == fields.end() ? npos : std::size_t(found - fields.begin());
}

Cells ZmapHeader::cells_of(std::string_view row) const {
    std::optional<Cells> fixed = cut_at_columns(row, fields);
    Cells cells = fixed ? std::move(*fixed) : split(row, Delimiter::blanks);
    if (cells.size() != fields.size()) {
        throw DataError(excerpt(row) + " does not fit the " + count_of(fields.size(), "field") +
                        " of the ZMAP+ header" + how_to_mend);
    }
    constexpr double slack = 1e-6;  // relative: the null may have passed through single precision
    for (std::size_t k = 0; k < cells.size(); ++k) {
        const std::optional<double>&null = fields[k].null, number = parse_number(cells[k], {});
        if (null && number && std::abs(*number - *null) <= slack * std::abs(*null)) cells[k] = {};
    }
    return cells;
}

std::optional<ZmapHeader> find_zmap_header(std::string_view text) {
    constexpr std::size_t most_titles = 10;  // lines that are no comments, as an editor may add
    constexpr std::size_t kind = 1, lines_in_record = 3;
    ZmapHeader header;
    Cells opening;
    for (std::size_t titles = 0; !text.empty() && titles <= most_titles;) {
        const std::string_view line = trim(take_line(text));
        ++header.lines;
        if (line.empty() || is_comment(line)) continue;
        if (opening.empty()) {
            if (line.front() == '@') opening = split(line, Delimiter::comma);
            ++titles;
        } else if (line.front() != '@') {
            header.fields.push_back(zmap_field(split(line, Delimiter::comma)));
        } else {
            if (cell_at(opening, kind) == "GRID" || header.find(ZmapRole::x) == npos ||
                header.find(ZmapRole::y) == npos) {
                break;
            }
            if (zmap_count(opening, lines_in_record) > 1)
                throw DataError("each point of this ZMAP+ file takes several lines: export it with fewer fields");
            return header;
        }
    }
    return std::nullopt;
}

void ZmapFilter::apply(std::string& block) {
    if (!header_) return;
    std::string table;
    for (std::string_view rest = block; !rest.empty(); table += '\n') {
        const std::string_view line = take_line(rest);
        if (++line_ < header_->lines) continue;
        if (line_ == header_->lines) {
            Cells names;
            for (const ZmapField& field : header_->fields) names.emplace_back(field.name);
            table += with_tabs(names);
        } else if (has_content(line)) {
            table += naming("line " + std::to_string(line_), [&] { return with_tabs(header_->cells_of(line)); });
        }
    }
    block = std::move(table);
}

Names ZmapFilter::columns() const {
    const auto is_z = [](const ZmapField& field) { return field.role == ZmapRole::z; };
    if (!header_) return {};
    if (header_->fields.size() == 3 && header_->find(ZmapRole::segment) != npos)
        throw DataError("these ZMAP+ lines have no z, and so are no samples: give them to --faults or --measure");
    if (std::count_if(header_->fields.begin(), header_->fields.end(), is_z) != 1) return {};
    Names numbers;
    for (const ZmapRole role : {ZmapRole::x, ZmapRole::y, ZmapRole::z})
        numbers.push_back(std::to_string(header_->find(role) + 1));
    return numbers;
}

}  // namespace faultline::cli
