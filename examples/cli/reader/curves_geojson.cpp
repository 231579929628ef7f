// Curves from GeoJSON: lines and the rings of polygons, however they are nested.
#include "crs.hpp"
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "reader/json.hpp"
#include "text.hpp"

#include <cmath>

namespace faultline::cli {
namespace {

/// A curve without vertices.
FileCurve curve_described_by(const Json& properties) {
    if (find_member(properties, "edge") != nullptr) refuse_if_breakline("edge");
    const Json &kind = member(properties, "kind"), &width = member(properties, "width");
    if (!kind.is_string() && !kind.is_null()) throw DataError("a kind must be jump or crease");
    return {
        {},
        kind_named(text_of(kind)),
        width.is_number() ? width_from(width.get<double>(), rounded(width.get<double>())) : width_in(text_of(width))};
}

/// `depth` arrays lie around each line.
void add_lines(const Json& coordinates, int depth, bool is_polygon, FileCurve pattern, Curves& curves) {
    if (!coordinates.is_array()) throw DataError("its coordinates do not suit its type");
    if (depth > 0) {
        for (const Json& part : coordinates) {
            add_lines(part, depth - 1, is_polygon, pattern, curves);
            pattern.is_hole = is_polygon && depth == 1;
        }
    } else if (!coordinates.empty()) {  // a GIS keeps a feature whose vertices were all deleted
        FileCurve& curve = curves.emplace_back(pattern);
        for (const Json& position : coordinates) {
            const auto number = [&](std::size_t k) {
                const bool is_there = position.is_array() && k < position.size() && position[k].is_number();
                return is_there ? position[k].get<double>() : NAN;
            };
            curve.add(number(0), number(1), number(2));
        }
        require_line(curve, "its line");
    }
}

void add_geometry(const Json& geometry, const FileCurve& pattern, Curves& curves) {
    const std::string_view type = text_of(member(geometry, "type"));
    if (geometry.is_null()) return;
    if (type == "GeometryCollection") {
        for (const Json& part : member(geometry, "geometries")) add_geometry(part, pattern, curves);
        return;
    }
    const int depth = type == "LineString"                             ? 0
                      : type == "MultiLineString" || type == "Polygon" ? 1
                      : type == "MultiPolygon"                         ? 2
                                                                       : -1;
    if (depth < 0) throw DataError("a curve must be a GeoJSON line or polygon, but the type here is " + excerpt(type));
    add_lines(member(geometry, "coordinates"), depth, type.find("Polygon") != npos, pattern, curves);
}

void add_feature(const Json& feature, std::size_t number, Attributes attributes, Curves& curves) {
    naming("feature " + std::to_string(number), [&] {
        const bool is_bare = text_of(member(feature, "type")) != "Feature";
        const FileCurve pattern =
            attributes == Attributes::ignored ? FileCurve() : curve_described_by(member(feature, "properties"));
        add_geometry(is_bare ? feature : member(feature, "geometry"), pattern, curves);
    });
}

/// From "urn:ogc:def:crs:ESRI::102003", "http://www.opengis.net/def/crs/EPSG/0/28992" or "EPSG:28992". A GIS puts WGS
/// 84 on whatever had no system, so that names none. Of a compound system, only the first part counts.
std::string code_in(std::string_view name) {
    for (const std::string_view mark : {"crs:", "crs/"}) {
        if (const std::size_t at = name.find(mark); at != npos) name.remove_prefix(at + mark.size());
    }
    if (const std::size_t at = name.find("EPSG"); at != npos) name.remove_prefix(at);
    name = name.substr(0, name.find_first_of(",+"));
    const std::string_view authority = name.substr(0, name.find_first_of(":/"));
    const std::string_view code = name.substr(name.find_last_of(":/") + 1);
    const bool is_code = authority != name && name.find("//") == npos;
    return is_code && !is_one_of(code, {"4326", "crs84", "crs84h"}) ? crs_name(authority, code) : "";
}

}  // namespace

CurveFile parse_geojson_curves(std::string_view text, Attributes attributes) {
    const Json values = parse_json(text);
    if (values.empty()) throw DataError("the file is empty");
    CurveFile file{{}, code_in(text_of(member(member(member(values.front(), "crs"), "properties"), "name")))};
    std::size_t number = 0;
    for (const Json& value : values) {
        if (text_of(member(value, "type")) != "FeatureCollection") {
            add_feature(value, ++number, attributes, file.curves);
            continue;
        }
        const Json& features = member(value, "features");
        if (!features.is_array()) throw DataError("the FeatureCollection has no features");
        for (const Json& feature : features) add_feature(feature, ++number, attributes, file.curves);
    }
    return file;
}

}  // namespace faultline::cli
