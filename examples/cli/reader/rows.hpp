// Reads the rows of a block of text, once the layout of the table is known.
#pragma once

#include "reader/columns.hpp"
#include "reader/numbers.hpp"
#include "samples.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::cli {

struct Layout {
    Delimiter delimiter = Delimiter::comma;
    Notation notation;
    Names names;
    Columns columns = Columns(second_field);
    std::size_t least_width = 0;  ///< a row reaches at least to its last column of numbers
    std::size_t width = 0;
    std::optional<std::size_t> label_column;  ///< may say on which surface a row lies

    /// Whether it is that of x, y or a field.
    [[nodiscard]] bool reads(std::size_t column) const {
        return std::find(columns.begin(), columns.end(), column) != columns.end();
    }
    /// Empty if the column has none.
    [[nodiscard]] std::string name_of(std::size_t column) const { return column < names.size() ? names[column] : ""; }

    [[nodiscard]] std::size_t fields() const { return columns.size() - first_field; }
    /// That of its column, or else f1, f2 and so on. A lone field is f.
    [[nodiscard]] std::string field_name(std::size_t field) const;
};

/// What is wrong with a line.
struct Complaint {
    std::size_t line = 0;  ///< from 1
    std::string reason;
};

/// A name for the samples from `first` up to the next label's.
struct Label {
    std::string name;
    std::size_t first = 0;
};

using Labels = std::vector<Label>;

/// What consecutive lines hold beside their samples.
struct LineNotes {
    std::size_t lines = 0;
    std::size_t missing = 0;     ///< rows in which x, y or every field is empty or not finite
    std::size_t separators = 0;  ///< rows of 999 999 999, which end a polygon
    std::size_t comments = 0;    ///< with segment headers and repeated headers
    std::size_t totals = 0;      ///< how many of the last samples are labelled "Total" or the like

    std::optional<Complaint> footer;  ///< the first line of text after the last row; damage if more rows follow
    std::optional<Complaint> damage;  ///< nothing after it has been read
};

struct Rows : LineNotes {
    Samples samples;
    Further further;
    Labels cell_labels;     ///< from the label column
    Labels section_labels;  ///< from the first of the comments or segment headers above a run of rows

    /// Takes a line that is no row as the name of the rows below it, unless they have one.
    void begin_section(std::string_view line);
};

Rows parse_rows(std::string_view text, const Layout& layout);

/// `label` is the first cell of a row.
bool is_labelled_total(std::string_view label);

/// The end of an error about one row.
inline constexpr const char* how_to_mend = ": correct the row, or put # before it";

/// The error for a row that has too few cells, or too many.
std::string explain_width(std::string_view line, const Cells& cells, const Layout& layout);

}  // namespace faultline::cli
