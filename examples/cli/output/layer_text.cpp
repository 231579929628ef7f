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
    return detail::io::number_or(std::get<double>(attribute), json ? "null" : "");
}

std::string spelled(const Vertex& vertex, Geometry geometry) {
    const std::string place = concatenated(vertex.x, ',', vertex.y);
    return geometry == Geometry::line_with_z ? concatenated(place, ',', vertex.z) : place;
}

}  // namespace

void write_layer_geojson(std::ostream& out, const Layer& layer, const std::string& crs) {
    const bool point = layer.geometry == Geometry::point;
    put(out, R"({"type":"FeatureCollection",)", detail::io::geojson_crs_member(crs), R"("features":[)");
    for (const Feature& feature : layer.features) {
        put(out, &feature == layer.features.data() ? "\n" : ",\n", R"({"type":"Feature","properties":{)");
        for (std::size_t i = 0; i < layer.fields.size(); ++i) {
            put(out, i == 0 ? "\"" : ",\"", layer.fields[i].name, "\":", spelled(feature.attributes[i], Dialect::json));
        }
        put(out, R"(},"geometry":{"type":)", point ? R"("Point","coordinates":)" : R"("LineString","coordinates":[)");
        for (std::size_t k = 0; k < feature.vertices.size(); ++k) {
            put(out, k == 0 ? "[" : ",[", spelled(feature.vertices[k], layer.geometry), ']');
        }
        put(out, point ? "}}" : "]}}");
    }
    put(out, "\n]}\n");
}

void write_layer_csv(std::ostream& out, const Layer& layer) {
    for (const Field& field : layer.fields) put(out, field.name, ',');
    put(out, layer.geometry == Geometry::line_with_z ? "x,y,z\n" : "x,y\n");
    for (const Feature& feature : layer.features) {
        std::string cells;
        for (const Attribute& attribute : feature.attributes) cells += spelled(attribute, Dialect::csv) + ',';
        for (const Vertex& vertex : feature.vertices) put(out, cells, spelled(vertex, layer.geometry), '\n');
    }
}

void write_layer_bln(std::ostream& out, const Layer& layer) {
    for (const Feature& feature : layer.features) {
        put(out, feature.vertices.size(), ",1\n");  // the flag matters only in blanking
        for (const Vertex& vertex : feature.vertices) put(out, spelled(vertex, layer.geometry), '\n');
    }
}

}  // namespace faultline::cli
