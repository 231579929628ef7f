#include "reader/rows.hpp"

#include "input/irap_format.hpp"
#include "reader/from_chars.hpp"
#include "text.hpp"
#include "utf8.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// A cell too few or too many shifts the others, unless the surplus is in a remark after the numbers.
bool has_fitting_width(const Cells& cells, const Layout& layout) {
    if (cells.size() < layout.least_width) return false;
    for (std::size_t column = layout.width; column < cells.size(); ++column) {
        if (!cells[column].empty()) return kind_of(cells[layout.least_width]) == CellKind::text;
    }
    return true;
}

std::optional<Sample> parse_sample(const Cells& cells, const Layout& layout, Further& further) {
    if (!has_fitting_width(cells, layout)) return std::nullopt;
    const auto x = parse_number(cells[layout.columns[0]], layout.notation);
    const auto y = parse_number(cells[layout.columns[1]], layout.notation);
    const auto f = parse_number(cells[layout.columns[2]], layout.notation);
    if (!x || !y || !f) return std::nullopt;
    for (std::size_t k = 0; k < further.size(); ++k) {
        const auto value = parse_number(cells[layout.columns[second_field + k]], layout.notation);
        if (!value) return std::nullopt;
        further[k] = *value;
    }
    return Sample{*x, *y, *f};
}

/// The common row: plain numbers and single delimiters, and nothing else. Reading it in one pass, without splitting
/// it first, saves a third of the time. It accepts only what parse_sample would read the same.
std::optional<Sample> parse_plain_row(std::string_view line, const Layout& layout, Further& further) {
    if (layout.notation.decimal != DecimalMark::point || layout.label_column) return std::nullopt;
    const char* next = line.data();
    const char* const end = next + line.size();
    Sample sample;
    double other = 0;
    const std::size_t x = layout.columns[0], y = layout.columns[1], f = layout.columns[first_field];
    for (std::size_t column = 0; column < layout.width; ++column) {
        if (column > 0 && (next == end || *next++ != static_cast<char>(layout.delimiter))) return std::nullopt;
        double& value = column == x ? sample.x : column == y ? sample.y : column == f ? sample.f : other;
        const auto [stop, error] = double_from_chars(next, end, value);
        if (error != std::errc()) return std::nullopt;
        next = stop;
        for (std::size_t k = 0; k < further.size(); ++k) {
            if (column == layout.columns[second_field + k]) further[k] = other;
        }
    }
    if (!std::all_of(next, end, is_blank)) return std::nullopt;
    return sample;
}

/// The words with which Geosoft, IESX and GMT begin or end a survey line.
bool is_segment_header(std::string_view line) {
    line = trim(line);
    const std::string_view word = line.substr(0, line.find_first_of(",; \t"));
    return is_one_of(word, {"line", "tie", "segment", "profile", "snapping", "eod", "end"});
}

bool repeats_header(const Cells& cells, const Layout& layout) {
    return !layout.names.empty() && std::all_of(layout.columns.begin(), layout.columns.end(), [&](std::size_t column) {
        return column < cells.size() && printable(cells[column]) == layout.names[column];
    });
}

/// Whether a line that is no sample is words rather than a row gone wrong.
bool is_prose(const Cells& cells, const Layout& layout) {
    // "12 rows" begins with a number too, but only blanks make that a cell.
    if (layout.delimiter != Delimiter::blanks && kind_of(cells.front()) == CellKind::number) return false;
    const auto numbers = std::count_if(layout.columns.begin(), layout.columns.end(), [&](std::size_t column) {
        return column < cells.size() && kind_of(cells[column]) == CellKind::number;
    });
    const auto is_word = [](std::string_view cell) {
        return kind_of(cell) == CellKind::text &&
               std::any_of(cell.begin(), cell.end(), [](char c) { return is_letter(c) || !is_ascii(c); });
    };
    return numbers < 2 && std::any_of(cells.begin(), cells.end(), is_word);
}

std::string explain_damage(std::string_view line, const Cells& cells, const Layout& layout) {
    for (const std::size_t column : layout.columns) {
        if (column >= cells.size() || parse_number(cells[column], layout.notation)) continue;
        const std::string place = excerpt(cells[column]) + " in " + describe_column(column, layout.names);
        if (kind_of(cells[column]) == CellKind::number) {
            return place + " is not written like the other numbers: correct it, or give --decimal point or comma";
        }
        return place + " is not a number, or is out of range" + how_to_mend;
    }
    return explain_width(line, cells, layout);
}

void add_sample(Rows& rows, const Sample& sample, const Further& further, std::string_view label) {
    if (rows.footer) {
        if (!is_labelled_total(label)) rows.damage = rows.footer;
    } else if (!std::isfinite(sample.x) || !std::isfinite(sample.y) || !has_value(sample, further)) {
        ++rows.missing;
    } else if (irap::ends_line(sample.x, sample.y, sample.f)) {
        ++rows.separators;
    } else {
        rows.samples.push_back({sample.x, sample.y, finite_or_nan(sample.f)});
        for (const double value : further) rows.further.push_back(finite_or_nan(value));
        rows.totals = is_labelled_total(label) ? rows.totals + 1 : 0;
    }
}

void note_label(Rows& rows, const Cells& cells, const Layout& layout) {
    if (!layout.label_column) return;
    const std::string_view name = cell_at(cells, *layout.label_column);
    if (rows.cell_labels.empty() || rows.cell_labels.back().name != name) {
        rows.cell_labels.push_back({std::string(name), rows.samples.size()});
    }
}

void add_other_line(Rows& rows, std::string_view line, const Cells& cells, const Layout& layout) {
    const bool prose = is_prose(cells, layout);
    if (repeats_header(cells, layout) || (is_segment_header(line) && (prose || cells.size() < layout.least_width))) {
        ++rows.comments;
        rows.begin_section(line);
    } else if (!prose && !is_labelled_total(cells.front())) {
        rows.damage = rows.footer.value_or(Complaint{rows.lines, explain_damage(line, cells, layout)});
    } else if (!rows.footer) {
        rows.footer = {rows.lines, excerpt(line) + " is text among the data: remove it, or put # before it"};
    }
}

}  // namespace

std::string Layout::field_name(std::size_t field) const {
    if (fields() == 1) return "f";
    std::string name = name_of(columns[first_field + field]);
    // A cell keeps the doubled quotes of CSV, since it is a view of its line.
    for (std::size_t at = name.find("\"\""); at != npos; at = name.find("\"\"", at + 1)) name.erase(at, 1);
    return name.empty() ? 'f' + std::to_string(field + 1) : name;
}

bool is_labelled_total(std::string_view label) {
    if (label.empty() || !is_letter(label.front())) return false;
    if (label.back() == ':') label.remove_suffix(1);
    return is_one_of(label, {"total", "totals", "grand total", "sum", "mean", "average", "min", "max", "count"});
}

std::string explain_width(std::string_view line, const Cells& cells, const Layout& layout) {
    return excerpt(line) + " has " + count_of(cells.size(), "cell") + " where other rows have " +
           std::to_string(layout.width) + how_to_mend;
}

void Rows::begin_section(std::string_view line) {
    if (!section_labels.empty() && section_labels.back().first == samples.size()) return;
    std::string_view name = trim(uncommented(line));
    if (is_filler(name) || is_one_of(name, {"eod", "end"})) return;
    if (consume(name, "PROFILE ")) name = trim(name.substr(0, name.find(" TYPE")));  // IESX
    section_labels.push_back({std::string(name), samples.size()});
}

Rows parse_rows(std::string_view text, const Layout& layout) {
    constexpr std::size_t short_row_bytes = 24;  // a guess that saves most of the regrowth
    Rows rows;
    rows.samples.reserve(text.size() / short_row_bytes);
    Cells cells;
    Further further(layout.fields() - 1);
    while (!text.empty() && !rows.damage) {
        const std::string_view line = take_line(text);
        ++rows.lines;
        if (const auto plain = parse_plain_row(line, layout, further)) {
            add_sample(rows, *plain, further, {});
        } else if (is_comment(line)) {
            ++rows.comments;
            rows.begin_section(line);
        } else if (!is_filler(line)) {
            split(line, layout.delimiter, cells);
            if (const auto sample = parse_sample(cells, layout, further)) {
                note_label(rows, cells, layout);
                add_sample(rows, *sample, further, cells.front());
            } else {
                add_other_line(rows, line, cells, layout);
            }
        }
    }
    return rows;
}

}  // namespace faultline::cli
