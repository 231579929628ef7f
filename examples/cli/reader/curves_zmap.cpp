// Curves from ZMAP+ lines, such as fault polygons.
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "reader/zmap.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {

/// A curve goes on until the number of the segment changes, or a row has neither x nor y.
std::optional<Curves> parse_zmap_curves(std::string_view text) {
    const std::optional<ZmapHeader> header = find_zmap_header(text);
    if (!header) return std::nullopt;
    if (header->find(ZmapRole::segment) == npos)
        throw DataError("these are ZMAP+ points, with no field that numbers the lines: export them as lines");
    Curves curves;
    Names starts;
    std::optional<std::string_view> segment;
    const auto add_row = [&](std::string_view row, const std::string& place) {
        const Cells cells = header->cells_of(row);
        const auto cell = [&](ZmapRole role) { return cell_at(cells, header->find(role)); };
        const auto number = [&](ZmapRole role) { return parse_number(cell(role), {}).value_or(NAN); };
        if (cell(ZmapRole::x).empty() && cell(ZmapRole::y).empty()) return segment.reset();
        if (cell(ZmapRole::segment).empty()) throw DataError(excerpt(row) + " lacks the number of its line");
        if (segment != cell(ZmapRole::segment)) {
            segment = cell(ZmapRole::segment);
            curves.emplace_back();
            starts.push_back(place);
        }
        if (!curves.back().add(number(ZmapRole::x), number(ZmapRole::y), number(ZmapRole::z)))
            throw DataError(excerpt(row) + " should have x and y");
    };
    const Lines lines = lines_of(text);
    for (std::size_t i = header->lines; i < lines.size(); ++i) {
        const std::string place = "line " + std::to_string(i + 1);
        if (has_content(lines[i])) naming(place, [&] { add_row(lines[i], place); });
    }
    for (std::size_t k = 0; k < curves.size(); ++k) require_line(curves[k], "the segment from " + starts[k]);
    return curves;
}

}  // namespace faultline::cli
