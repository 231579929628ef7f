#include "output/features.hpp"

#include "output/breaklines.hpp"

#include <faultline/io/detail/measures.hpp>
#include <faultline/io/detail/trace.hpp>

namespace faultline::cli {
namespace {

int number_of(std::size_t index) { return static_cast<int>(index + 1); }

std::vector<Vertex> placed(Points<double> points, const OutputCoordinates<double>& coordinates) {
    if (coordinates.transform) coordinates.transform(points);
    std::vector<Vertex> vertices;
    for (const Point<double>& point : points) vertices.push_back({point.x(), point.y()});
    return vertices;
}

}  // namespace

Layer fault_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates) {
    Layer layer{"faults", Geometry::line, {{"fault", 0}, {"kind", std::string()}, {"closed", false}}, {}};
    for (const char* name : detail::io::measure_names) layer.fields.push_back({name, 0.0});
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<double>& fault = result.faults[i];
        const std::string kind = detail::io::name_of(fault.kind);
        Feature feature{{number_of(i), kind, fault.closed()},
                        placed(detail::io::trace(fault, result.spacing, {}).vertices, coordinates),
                        kind};
        for (const double measure : detail::io::measures_of(fault)) feature.attributes.emplace_back(measure);
        layer.features.push_back(std::move(feature));
    }
    return layer;
}

Layer breakline_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates) {
    Layer layer{"breaklines", Geometry::line_with_z, {{"fault", 0}, {"edge", std::string()}}, {}};
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        for (const Breakline& line : breaklines_of(result.faults[i], result.spacing)) {
            Feature feature{{number_of(i), std::string(line.edge)}, placed(line.vertices, coordinates), line.edge};
            for (std::size_t k = 0; k < line.heights.size(); ++k) feature.vertices[k].z = line.heights[k];
            layer.features.push_back(std::move(feature));
        }
    }
    return layer;
}

Layer junction_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates) {
    Layer layer{"junctions", Geometry::point, {{"junction", 0}, {"ending", 0}, {"through", 0}}, {}};
    for (std::size_t i = 0; i < result.junctions.size(); ++i) {
        const Junction<double>& junction = result.junctions[i];
        layer.features.push_back({{number_of(i), number_of(junction.ending), number_of(junction.through)},
                                  placed({junction.position}, coordinates),
                                  "junction"});
    }
    return layer;
}

}  // namespace faultline::cli
