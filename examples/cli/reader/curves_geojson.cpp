// Curves from GeoJSON: lines and the rings of polygons, however they are nested.
#include "errors.hpp"
#include "reader/curve_attributes.hpp"
#include "reader/curve_formats.hpp"
#include "reader/json.hpp"
#include "text.hpp"

#include <faultline/io/detail/crs.hpp>

#include <cmath>

namespace faultline::cli {
namespace {

/// A curve without vertices.
FileCurve curve_described_by(const Json& properties) {
    refuse_if_breakline(properties["edge"].name);
    const Json &kind = properties["kind"], &width = properties["width"];
    if (kind.type != Json::Type::text && kind.type != Json::Type::null)
        throw DataError("a kind must be jump or crease");
    return {{},
            kind_named(kind.text),
            width.type == Json::Type::number ? width_from(width.number, rounded(width.number)) : width_in(width.text)};
}

/// `depth` arrays lie around each line.
void add_lines(const Json& coordinates, int depth, bool is_polygon, FileCurve pattern, Curves& curves) {
    if (coordinates.type != Json::Type::array) throw DataError("its coordinates do not suit its type");
    if (depth > 0) {
        for (const Json& part : coordinates.items) {
            add_lines(part, depth - 1, is_polygon, pattern, curves);
            pattern.is_hole = is_polygon && depth == 1;
        }
    } else if (!coordinates.items.empty()) {  // a GIS keeps a feature whose vertices were all deleted
        FileCurve& curve = curves.emplace_back(pattern);
        for (const Json& position : coordinates.items) {
            const auto number = [&](std::size_t k) {
                return k < position.items.size() && position.items[k].type == Json::Type::number
                           ? position.items[k].number
                           : NAN;
            };
            curve.add(number(0), number(1), number(2));
        }
        require_line(curve, "its line");
    }
}

void add_geometry(const Json& geometry, const FileCurve& pattern, Curves& curves) {
    const std::string_view type = geometry["type"].text;
    if (geometry.type == Json::Type::null) return;
    if (type == "GeometryCollection") {
        for (const Json& part : geometry["geometries"].items) add_geometry(part, pattern, curves);
        return;
    }
    const int depth = type == "LineString"                             ? 0
                      : type == "MultiLineString" || type == "Polygon" ? 1
                      : type == "MultiPolygon"                         ? 2
                                                                       : -1;
    if (depth < 0) throw DataError("a curve must be a GeoJSON line or polygon, but the type here is " + excerpt(type));
    add_lines(geometry["coordinates"], depth, type.find("Polygon") != npos, pattern, curves);
}

void add_feature(const Json& feature, std::size_t number, Attributes attributes, Curves& curves) {
    naming("feature " + std::to_string(number), [&] {
        const bool is_bare = feature["type"].text != "Feature";
        const FileCurve pattern =
            attributes == Attributes::ignored ? FileCurve() : curve_described_by(feature["properties"]);
        add_geometry(is_bare ? feature : feature["geometry"], pattern, curves);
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
    const bool is_code = authority != name && name.find("//") == npos && detail::io::is_crs_word(authority) &&
                         detail::io::is_crs_word(code);
    return is_code && !is_one_of(code, {"4326", "crs84", "crs84h"}) ? std::string(authority).append(":").append(code)
                                                                    : "";
}

}  // namespace

CurveFile parse_geojson_curves(std::string_view text, Attributes attributes) {
    const std::vector<Json> values = parse_json(text);
    if (values.empty()) throw DataError("the file is empty");
    CurveFile file{{}, code_in(values.front()["crs"]["properties"]["name"].text)};
    std::size_t number = 0;
    for (const Json& value : values) {
        if (value["type"].text != "FeatureCollection") {
            add_feature(value, ++number, attributes, file.curves);
            continue;
        }
        if (value["features"].type != Json::Type::array) throw DataError("the FeatureCollection has no features");
        for (const Json& feature : value["features"].items) add_feature(feature, ++number, attributes, file.curves);
    }
    return file;
}

}  // namespace faultline::cli
