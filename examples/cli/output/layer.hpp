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

struct Layer {
    std::string name;
    Geometry geometry = Geometry::line;
    std::vector<Field> fields;
    std::vector<Feature> features;
};

}  // namespace faultline::cli
