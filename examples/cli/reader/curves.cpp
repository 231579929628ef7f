#include "reader/curves.hpp"

#include "reader/curve_formats.hpp"
#include "text.hpp"

namespace faultline::cli {

CurveFile parse_curves(std::string_view text, std::string_view extension, const ReadOptions& options,
                       Attributes attributes) {
    if (starts_with(trim(text), "{") || extension == ".geojson" || extension == ".json")
        return parse_geojson_curves(text, attributes);
    if (starts_with(trim(text), "# @VGMT")) return parse_gmt_curves(text, attributes);
    if (extension == ".bln") return {parse_bln_curves(text), {}};
    if (std::optional<Curves> curves = parse_wkt_curves(text, attributes)) return {std::move(*curves), {}};
    if (std::optional<Curves> curves = parse_zmap_curves(text)) return {std::move(*curves), {}};
    if (std::optional<Curves> curves = parse_irap_curves(text, extension, options.decimal))
        return {std::move(*curves), {}};
    return {parse_vertex_table(text, options.decimal, attributes), {}};
}

}  // namespace faultline::cli
