#include "output/layer_text.hpp"

#include "output/put.hpp"

#include <faultline/io/crs_name.hpp>

#include <cmath>

namespace faultline::cli {
namespace {

enum class Dialect { csv, json };

std::string spelled(const Attribute& attribute, Dialect dialect) {
    const bool json = dialect == Dialect::json;
    if (const auto* text = std::get_if<std::string>(&attribute)) return json ? '"' + *text + '"' : *text;
    if (const auto* flag = std::get_if<bool>(&attribute)) return *flag ? "true" : "false";
    if (const auto* whole = std::get_if<int>(&attribute)) return exact(*whole);
    const double number = std::get<double>(attribute);
    if (!std::isfinite(number)) return json ? "null" : "";
    const std::string text = exact(number);
    const bool looks_whole = text.find_first_of(".e") == npos;  // a reader of JSON would make the field an integer
    return json && looks_whole ? text + ".0" : text;
}

std::string spelled(const Vertex& vertex, Geometry geometry) {
    const std::string place = exact(vertex.x) + ',' + exact(vertex.y);
    return has_z(geometry) ? place + ',' + exact(vertex.z) : place;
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
    const bool names_crs = !crs.empty() && !parse_crs(crs).is_epsg_4326();
    put(out, R"({"type":"FeatureCollection",)");
    if (names_crs) put(out, R"("crs":{"type":"name","properties":{"name":")", parse_crs(crs).urn(), R"("}},)");
    put(out, R"("features":[)");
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
            put_rows(out, cells + exact(k + 1) + ',', feature.holes[k], layer.geometry);
    }
}

void write_layer_bln(std::ostream& out, const Layer& layer) {
    for_each_line(layer, [&](const Feature&, const Polyline& line) {
        put(out, line.size(), ",1\n");  // the flag matters only in blanking
        put_rows(out, "", line, layer.geometry);
    });
}

}  // namespace faultline::cli
