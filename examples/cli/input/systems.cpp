#include "input/systems.hpp"

#include "gdal/gdal.hpp"
#include "text.hpp"

#include <faultline/io/crs_name.hpp>

#include <tuple>

namespace faultline::cli {

Crs look_up_crs(const std::string& name) {
    const CrsName parts = parse_crs(name);
    const std::string horizontal = parts.authority + ':' + parts.code;
    const std::string whole = parts.vertical_code.empty() ? horizontal : horizontal + '+' + parts.vertical_code;
    Crs crs;
    if (const Gdal* const gdal = find_gdal()) {
        crs = gdal->crs_named(whole);
    } else if (is_one_of(horizontal, {"epsg:4326", "epsg:4258", "epsg:4269", "epsg:4979", "ogc:crs84"})) {
        crs.kind = Crs::Kind::geographic;  // WGS 84, ETRS89 and NAD83
    }
    const bool is_compound = !crs.heights.title.empty() || !parts.vertical_code.empty();
    if (is_compound) crs.heights.compound_name = whole;
    if (!is_compound || !parts.vertical_code.empty() || crs.name.empty()) crs.name = horizontal;
    return crs;
}

bool systems_agree(const Crs& a, const Crs& b, const Sample& sample) {
    const bool both_known = a.kind != Crs::Kind::unknown && b.kind != Crs::Kind::unknown;
    if (both_known && a.kind != b.kind) return false;
    if (both_known && !a.wkt.empty() && !b.wkt.empty())
        return require_gdal("comparing reference systems").agree(a, b, sample);
    if (a.unit > 0 && b.unit > 0 && !is_about_same_unit(a.unit, b.unit)) return false;
    return a.name.empty() || b.name.empty() || a.name == b.name;
}

Crs combined(const Crs& a, const Crs& b) {
    const auto of_place = [](const Crs& crs) {
        return std::tuple(!crs.name.empty(), crs.kind != Crs::Kind::unknown, !crs.wkt.empty(), crs.unit > 0);
    };
    const auto of_heights = [](const Heights& heights) {
        return std::tuple(!heights.compound_name.empty(), !heights.name.empty(), !heights.datum.empty(),
                          !heights.title.empty(), heights.unit > 0);
    };
    Crs best = of_place(b) > of_place(a) ? b : a;
    const bool takes_other = of_heights(b.heights) > of_heights(a.heights) && heights_agree(a.heights, b.heights);
    best.heights = takes_other ? b.heights : a.heights;
    return best;
}

}  // namespace faultline::cli
