// Features with attributes, in no format yet.
#pragma once

#include <string>
#include <variant>
#include <vector>

namespace faultline::cli {

enum class Geometry { point, line, line_with_z, polygon_with_z };

constexpr bool has_z(Geometry geometry) {
    return geometry == Geometry::line_with_z || geometry == Geometry::polygon_with_z;
}

struct Vertex {
    double x = 0;
    double y = 0;
    double z = 0;
};

using Polyline = std::vector<Vertex>;

/// A number that is not finite is unknown. No text needs escaping.
using Attribute = std::variant<bool, int, double, std::string>;

struct Field {
    std::string name;   ///< printable UTF-8. In text formats it must need no escaping
    Attribute example;  ///< gives the type
};

struct Feature {
    std::vector<Attribute> attributes;  ///< one for each field
    Polyline vertices;                  ///< of a polygon, its outer ring
    std::string group;                  ///< its layer in a drawing, which has no attributes
    std::vector<Polyline> holes = {};
};

/// A number for each vertex of a layer, in the order of for_each_line.
struct VertexField {
    std::string name;
    std::vector<double> values;
};

struct Layer {
    std::string name;
    Geometry geometry = Geometry::line;
    std::vector<Field> fields;
    std::vector<Feature> features;
    std::vector<VertexField> profiles = {};  ///< which few formats can hold
};

/// Calls visit(feature, vertices) for each point, line, outer ring and hole.
template <class Visit>
void for_each_line(const Layer& layer, const Visit& visit) {
    for (const Feature& feature : layer.features) {
        visit(feature, feature.vertices);
        for (const Polyline& hole : feature.holes) visit(feature, hole);
    }
}

}  // namespace faultline::cli
