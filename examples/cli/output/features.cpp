#include "output/features.hpp"

#include "output/noding.hpp"
#include "output/polygons.hpp"

#include <faultline/io/breaklines.hpp>
#include <faultline/io/features.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace faultline::cli {
namespace {

struct Profile {
    const char* name;
    double FaultVertex<double>::*value;
};

/// Named as in the CSV.
constexpr std::array<Profile, 5> vertex_profiles{{{"f_left", &FaultVertex<double>::left},
                                                  {"f_right", &FaultVertex<double>::right},
                                                  {"uncertainty", &FaultVertex<double>::uncertainty},
                                                  {"jump_error", &FaultVertex<double>::jump_error},
                                                  {"jump", &FaultVertex<double>::jump}}};

const char* edge_name(BreaklineKind kind) {
    if (kind == BreaklineKind::crease) return "crease";
    return kind == BreaklineKind::top ? "top" : "foot";
}

int number_of(std::size_t index) { return static_cast<int>(index + 1); }

Polyline placed(Points<double> points, const OutputCoordinates<double>& coordinates) {
    if (coordinates.transform) coordinates.transform(points);
    Polyline vertices;
    for (const Point<double>& point : points) vertices.push_back({point.x(), point.y()});
    return vertices;
}

/// The lines of one fault pass through the transform as one, or the date line could put them a turn apart.
std::vector<Polyline> placed_together(const std::vector<SurveyedLine<double>>& lines,
                                      const OutputCoordinates<double>& coordinates) {
    Points<double> points;
    for (const SurveyedLine<double>& line : lines) points.insert(points.end(), line.points.begin(), line.points.end());
    if (points.empty()) return {};
    const Polyline all = placed(std::move(points), coordinates);
    std::vector<Polyline> moved;
    auto next = all.begin();
    for (const SurveyedLine<double>& line : lines) {
        Polyline& vertices = moved.emplace_back();
        for (const double height : line.heights) vertices.emplace_back(*next++).z = height;
    }
    return moved;
}

/// In degrees, a ring round a pole ends a turn from where it starts. The two edges of a loop then make one strip
/// together, and a ring on its own is closed through the pole.
void close_round_pole(std::vector<Polyline>& rings) {
    Polyline joined;
    for (Polyline& ring : rings) {
        if (ring.empty() || plan_of(ring.front()) == plan_of(ring.back())) continue;
        joined.insert(joined.end(), ring.begin(), ring.end());
        ring.clear();
    }
    if (joined.empty()) return;
    const Vertex first = joined.front(), last = joined.back();
    if (std::abs(last.x - first.x) > 180) {
        const double pole = std::copysign(90.0, first.y);
        joined.insert(joined.end(), {{last.x, pole, last.z}, {first.x, pole, first.z}});
    }
    joined.push_back(first);
    rings.push_back(std::move(joined));
}

}  // namespace

Layer fault_layer(const Result<double>& result, Geometry geometry, const OutputCoordinates<double>& coordinates) {
    Layer layer{"faults", geometry, {{"fault", 0}, {"kind", std::string()}, {"closed", false}}, {}};
    for (const std::string& name : property_names(result)) layer.fields.push_back({name, 0.0});
    for (const Profile& profile : vertex_profiles) layer.profiles.push_back({profile.name, {}});
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<double>& fault = result.faults[i];
        const std::string kind = kind_name(fault.kind);
        const std::vector<FaultVertex<double>> vertices = vertices_of(fault, result);
        Points<double> points;
        for (const FaultVertex<double>& vertex : vertices) {
            points.push_back(vertex.position);
            for (std::size_t k = 0; k < vertex_profiles.size(); ++k)
                layer.profiles[k].values.push_back(vertex.*vertex_profiles[k].value);
        }
        Feature feature{{number_of(i), kind, fault.closed()}, placed(std::move(points), coordinates), kind};
        for (std::size_t k = 0; k < vertices.size() && has_z(geometry); ++k) feature.vertices[k].z = vertices[k].middle;
        for (const double property : properties_of(fault, result)) feature.attributes.emplace_back(property);
        layer.features.push_back(std::move(feature));
    }
    return layer;
}

Layer breakline_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates) {
    Layer layer{"breaklines", Geometry::line_with_z, {{"fault", 0}, {"edge", std::string()}}, {}};
    std::vector<Polyline> lines;
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        std::vector<SurveyedLine<double>> own;
        for (auto& [kind, line] : breaklines_of(result.faults[i], result)) {
            layer.features.push_back({{number_of(i), std::string(edge_name(kind))}, {}, edge_name(kind)});
            own.push_back(std::move(line));
        }
        for (Polyline& line : placed_together(own, coordinates)) lines.push_back(std::move(line));
    }
    // In the coordinates of the file, since a transform bends segments.
    const SnapGrid grid(lines, result.aspect);
    for (Polyline& line : lines) grid.snap(line);
    node(lines, {result.period, result.period_start});
    for (std::size_t k = 0; k < lines.size(); ++k) {
        grid.restore(lines[k]);
        layer.features[k].vertices = std::move(lines[k]);
    }
    const auto is_point = [](const Feature& feature) { return feature.vertices.size() < 2; };
    layer.features.erase(std::remove_if(layer.features.begin(), layer.features.end(), is_point), layer.features.end());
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
        std::vector<Polyline> rings = placed_together(cut_off_rings(fault, result), coordinates);
        close_round_pole(rings);
        const SnapGrid grid(rings, result.aspect);
        for (Polyline& ring : rings) grid.snap(ring);
        node(rings, {result.period, result.period_start});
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
