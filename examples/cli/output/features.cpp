#include "output/features.hpp"

#include "output/breaklines.hpp"
#include "output/noding.hpp"
#include "output/polygons.hpp"

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/io/detail/measures.hpp>
#include <faultline/io/detail/trace.hpp>

namespace faultline::cli {
namespace {

struct TraceProfile {
    const char* name;
    std::vector<double> detail::io::Trace<double>::*values;
};

/// Named as in the CSV.
constexpr std::array<TraceProfile, 4> trace_profiles{{{"f_left", &detail::io::Trace<double>::left},
                                                      {"f_right", &detail::io::Trace<double>::right},
                                                      {"uncertainty", &detail::io::Trace<double>::uncertainty},
                                                      {"jump_error", &detail::io::Trace<double>::jump_error}}};

int number_of(std::size_t index) { return static_cast<int>(index + 1); }

Polyline placed(Points<double> points, const OutputCoordinates<double>& coordinates) {
    if (coordinates.transform) coordinates.transform(points);
    Polyline vertices;
    for (const Point<double>& point : points) vertices.push_back({point.x(), point.y()});
    return vertices;
}

/// The lines of one fault pass through the transform as one, or the date line could put them a turn apart.
std::vector<Polyline> placed_together(const std::vector<Breakline>& lines,
                                      const OutputCoordinates<double>& coordinates) {
    Points<double> points;
    for (const Breakline& line : lines) points.insert(points.end(), line.vertices.begin(), line.vertices.end());
    if (points.empty()) return {};
    const Polyline all = placed(std::move(points), coordinates);
    std::vector<Polyline> moved;
    auto next = all.begin();
    for (const Breakline& line : lines) {
        Polyline& vertices = moved.emplace_back();
        for (const double height : line.heights) vertices.emplace_back(*next++).z = height;
    }
    return moved;
}

}  // namespace

Layer fault_layer(const Result<double>& result, Geometry geometry, const OutputCoordinates<double>& coordinates) {
    Layer layer{"faults", geometry, {{"fault", 0}, {"kind", std::string()}, {"closed", false}}, {}};
    for (const std::string& name : detail::io::measure_names_of(result)) layer.fields.push_back({name, 0.0});
    for (const TraceProfile& profile : trace_profiles) layer.profiles.push_back({profile.name, {}});
    layer.profiles.push_back({"jump", {}});
    const auto wrapping = detail::io::wrapping_of(result);
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<double>& fault = result.faults[i];
        const std::string kind = detail::io::name_of(fault.kind);
        const auto line = detail::io::trace(fault, result.spacing, {}, wrapping);
        Feature feature{{number_of(i), kind, fault.closed()}, placed(line.vertices, coordinates), kind};
        for (std::size_t k = 0; k < line.vertices.size() && has_z(geometry); ++k)
            feature.vertices[k].z = wrapping.between(line.left[k], line.right[k], 0.5);
        for (std::size_t k = 0; k < trace_profiles.size(); ++k)
            detail::append(layer.profiles[k].values, line.*trace_profiles[k].values);
        for (const auto& place : line.places)
            layer.profiles.back().values.push_back(detail::io::jump_at(place, fault, result));
        for (const double measure : detail::io::measures_of(fault, result)) feature.attributes.emplace_back(measure);
        layer.features.push_back(std::move(feature));
    }
    return layer;
}

Layer breakline_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates) {
    Layer layer{"breaklines", Geometry::line_with_z, {{"fault", 0}, {"edge", std::string()}}, {}};
    std::vector<Polyline> lines;
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const std::vector<Breakline> own =
            breaklines_of(result.faults[i], result.spacing, detail::io::wrapping_of(result));
        for (const Breakline& line : own)
            layer.features.push_back({{number_of(i), std::string(line.edge)}, {}, line.edge});
        detail::append(lines, placed_together(own, coordinates));
    }
    // In the coordinates of the file, since a transform bends segments.
    const SnapGrid grid(lines, result.aspect);
    for (Polyline& line : lines) grid.snap(line);
    node(lines);
    for (std::size_t k = 0; k < lines.size(); ++k) {
        grid.restore(lines[k]);
        layer.features[k].vertices = std::move(lines[k]);
    }
    detail::erase_where(layer.features, [](const Feature& feature) { return feature.vertices.size() < 2; });
    return layer;
}

Layer polygon_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates) {
    Layer layer{"polygons",
                Geometry::polygon_with_z,
                {{"polygon", 0}, {"fault", 0}, {"jump", 0.0}, {"strike", 0.0}, {"heave", 0.0}},
                {}};
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<double>& fault = result.faults[i];
        if (fault.kind != FaultKind::jump) continue;
        std::vector<Polyline> rings =
            placed_together(rings_round(fault, result.spacing, detail::io::wrapping_of(result)), coordinates);
        const SnapGrid grid(rings, result.aspect);
        for (Polyline& ring : rings) grid.snap(ring);
        node(rings);
        for (Area& area : areas_within(rings)) {
            grid.restore(area.shell);
            for (Polyline& hole : area.holes) grid.restore(hole);
            layer.features.push_back(
                {{number_of(layer.features.size()), number_of(i), fault.typical_jump, fault.strike, fault.heave},
                 std::move(area.shell),
                 "polygon",
                 std::move(area.holes)});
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

Layer contour_layer(const std::vector<Contour<double>>& contours, Geometry geometry,
                    const OutputCoordinates<double>& coordinates) {
    Layer layer{"contours", geometry, {{"contour", 0}, {"level", 0.0}}, {}};
    for (std::size_t i = 0; i < contours.size(); ++i) {
        const double level = contours[i].level;
        Polyline line = placed(contours[i].points, coordinates);
        for (Vertex& vertex : line) vertex.z = level;
        layer.features.push_back({{number_of(i), level}, std::move(line), "contour"});
    }
    return layer;
}

}  // namespace faultline::cli
