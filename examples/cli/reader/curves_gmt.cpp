// Curves from GMT multi-segment text whose comments carry attributes: the OGR/GMT format.
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// Removes one value from `text`. A value that holds a blank or a bar is in quotes, within which a backslash escapes.
std::string_view take_gmt_value(std::string_view& text) {
    const bool is_quoted = consume(text, "\"");
    const auto is_end = [&](char c) { return is_quoted ? c == '"' : c == '|' || is_blank(c); };
    std::size_t end = 0;
    while (end < text.size() && !is_end(text[end])) end += is_quoted && text[end] == '\\' ? 2 : 1;
    const std::string_view value = text.substr(0, end);
    text.remove_prefix(value.size());
    if (is_quoted && !consume(text, "\"")) throw DataError(excerpt(value) + " lacks its closing quote");
    return value;
}

std::string without_escapes(std::string_view value) {
    std::string plain;
    for (std::size_t i = 0; i < value.size(); ++i) {
        const bool is_escape = value[i] == '\\' && i + 1 < value.size();
        if (is_escape) ++i;
        plain += is_escape && value[i] == 'n' ? '\n' : value[i];
    }
    return plain;
}

class GmtCurves {
public:
    explicit GmtCurves(Attributes attributes) : attributes_(attributes) {}

    void read(std::string_view line, const std::string& place) {
        if (starts_with(line, ">")) {
            end_segment();
        } else if (consume(line, "#")) {
            naming(place, [&] { read_comment(line); });
        } else if (!line.empty()) {
            if (segment_.points.empty()) first_vertex_ = place;
            naming(place, [&] { read_vertex(line); });
        }
    }

    CurveFile finish() && {
        end_segment();
        return std::move(file_);
    }

private:
    /// It holds entries such as @Nkind|width: a letter, and values between bars.
    void read_comment(std::string_view text) {
        for (text = trim(text); consume(text, "@") && !text.empty(); text = trim(text)) {
            const char key = text.front();
            text.remove_prefix(1);
            if (key == 'J') {
                take_system(text);
                continue;
            }
            Cells values{take_gmt_value(text)};
            while (consume(text, "|")) values.push_back(take_gmt_value(text));
            read_entry(key, values);
        }
    }

    /// A letter says whether it is an EPSG code, WKT or a PROJ string, which says less than WKT.
    void take_system(std::string_view& text) {
        const bool is_code = consume(text, "e"), is_wkt = !is_code && consume(text, "w");
        const bool is_proj = !is_code && !is_wkt && consume(text, "p");
        const std::string_view value = take_gmt_value(text);
        if (is_code && !value.empty() && std::all_of(value.begin(), value.end(), is_digit))
            file_.crs = "EPSG:" + std::string(value);
        if (is_wkt || (is_proj && file_.definition.empty())) file_.definition = without_escapes(value);
    }

    void read_entry(char key, const Cells& values) {
        const std::string_view first = values.front();
        if (key == 'G' && is_one_of(first, {"point", "multipoint"})) {
            throw DataError("a curve must be a line or a polygon, and these are points");
        }
        if (key == 'N') columns_ = CurveColumns(Names(values.begin(), values.end()), attributes_);
        if (key == 'H') segment_.is_hole = true;
        if (key == 'D') {
            end_segment();
            segment_ = columns_.describe(values);
        }
    }

    void read_vertex(std::string_view line) {
        // GMT takes commas too. But "1,5 2,5" has decimal commas, and must not pass for x = 1.
        const Cells words = split(line, Delimiter::blanks);
        const bool has_commas = words.size() == 1 || words.front().back() == ',';
        const Cells cells = has_commas ? split(line, Delimiter::comma) : words;
        const auto number = [&](std::size_t k) { return parse_number(cell_at(cells, k), {}).value_or(NAN); };
        if (!segment_.add(number(0), number(1), number(2))) throw DataError(excerpt(line) + " should be x and y");
    }

    /// The kind and the width stay, since only the first segment of a feature has attributes.
    void end_segment() {
        if (segment_.points.empty()) return;
        require_line(segment_, "the segment from " + first_vertex_);
        file_.curves.push_back(segment_);
        segment_ = {{}, segment_.kind, segment_.width};
    }

    Attributes attributes_;
    CurveFile file_;
    CurveColumns columns_{Names(), attributes_};
    FileCurve segment_;
    std::string first_vertex_;  ///< where it is, for a message
};

}  // namespace

CurveFile parse_gmt_curves(std::string_view text, Attributes attributes) {
    GmtCurves curves(attributes);
    for (std::size_t number = 1; !text.empty(); ++number)
        curves.read(trim(take_line(text)), "line " + std::to_string(number));
    return std::move(curves).finish();
}

}  // namespace faultline::cli
