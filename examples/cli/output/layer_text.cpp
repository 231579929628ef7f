#include "output/layer_text.hpp"

#include <faultline/io/detail/crs.hpp>
#include <faultline/io/detail/format.hpp>

namespace faultline::cli {
namespace {

using detail::io::concatenated;
using detail::io::put;

enum class Dialect { csv, json };

std::string spelled(const Attribute& attribute, Dialect dialect) {
    const bool json = dialect == Dialect::json;
    if (const auto* text = std::get_if<std::string>(&attribute)) return json ? '"' + *text + '"' : *text;
    if (const auto* flag = std::get_if<bool>(&attribute)) return *flag ? "true" : "false";
    if (const auto* whole = std::get_if<int>(&attribute)) return concatenated(*whole);
    const double number = std::get<double>(attribute);
    return json ? detail::io::json_real(number) : detail::io::number_or(number, "");
}

std::string spelled(const Vertex& vertex, Geometry geometry) {
    const std::string place = concatenated(vertex.x, ',', vertex.y);
    return has_z(geometry) ? concatenated(place, ',', vertex.z) : place;
}

void put_positions(std::ostream& out, const Polyline& line, Geometry geometry) {
    for (std::size_t k = 0; k < line.size(); ++k) put(out, k == 0 ? "[[" : ",[", spelled(line[k], geometry), ']');
    put(out, ']');
}

void put_geometry(std::ostream& out, const Feature& feature, Geometry geometry) {
    if (geometry == Geometry::point) {
        put(out, R"({"type":"Point","coordinates":[)", spelled(feature.vertices.at(0), geometry), "]}");
    } else if (geometry == Geometry::polygon_with_z) {
        put(out, R"({"type":"Polygon","coordinates":[)");
        put_positions(out, feature.vertices, geometry);
        for (const Polyline& hole : feature.holes) {
            put(out, ',');
            put_positions(out, hole, geometry);
        }
        put(out, "]}");
    } else {
        put(out, R"({"type":"LineString","coordinates":)");
        put_positions(out, feature.vertices, geometry);
        put(out, '}');
    }
}

void put_rows(std::ostream& out, const std::string& cells, const Polyline& line, Geometry geometry) {
    for (const Vertex& vertex : line) put(out, cells, spelled(vertex, geometry), '\n');
}

}  // namespace

void write_layer_geojson(std::ostream& out, const Layer& layer, const std::string& crs) {
    put(out, R"({"type":"FeatureCollection",)", detail::io::geojson_crs_member(crs), R"("features":[)");
    for (const Feature& feature : layer.features) {
        put(out, &feature == layer.features.data() ? "\n" : ",\n", R"({"type":"Feature","properties":{)");
        for (std::size_t i = 0; i < layer.fields.size(); ++i) {
            put(out, i == 0 ? "\"" : ",\"", layer.fields[i].name, "\":", spelled(feature.attributes[i], Dialect::json));
        }
        put(out, R"(},"geometry":)");
        put_geometry(out, feature, layer.geometry);
        put(out, '}');
    }
    put(out, "\n]}\n");
}

void write_layer_csv(std::ostream& out, const Layer& layer) {
    for (const Field& field : layer.fields) put(out, field.name, ',');
    const bool has_rings = layer.geometry == Geometry::polygon_with_z;
    put(out, has_rings ? "ring," : "", has_z(layer.geometry) ? "x,y,z\n" : "x,y\n");
    for (const Feature& feature : layer.features) {
        std::string cells;
        for (const Attribute& attribute : feature.attributes) cells += spelled(attribute, Dialect::csv) + ',';
        put_rows(out, has_rings ? cells + "0," : cells, feature.vertices, layer.geometry);
        for (std::size_t k = 0; k < feature.holes.size(); ++k)
            put_rows(out, concatenated(cells, k + 1, ','), feature.holes[k], layer.geometry);
    }
}

void write_layer_bln(std::ostream& out, const Layer& layer) {
    for_each_line(layer, [&](const Feature&, const Polyline& line) {
        put(out, line.size(), ",1\n");  // the flag matters only in blanking
        put_rows(out, "", line, layer.geometry);
    });
}

}  // namespace faultline::cli
