// What a surface is fitted with beside its samples, whether at once or in tiles.
#pragma once

#include "findings.hpp"
#include "request.hpp"

namespace faultline::cli {

/// Points at which a surface is evaluated in one call: enough for all threads, in little memory.
inline constexpr std::size_t points_in_batch = 1U << 18U;

/// Into the coordinates of the detection. A point that is no place on Earth is lost.
inline Point<double> on_map(const Point<double>& point, const std::optional<LocalMap>& map) {
    if (!map) return point;
    const Sample sample = map->project(Sample{point.x(), std::abs(point.y()) <= 90 ? point.y() : NAN, 0});
    return {sample.x, sample.y};
}

inline Points<double> on_map(Points<double> points, const std::optional<LocalMap>& map) {
    for (Point<double>& point : points) point = on_map(point, map);
    return points;
}

/// Those of --faults, on the map.
inline std::vector<SurfaceCurve<double>> given_curves(const Findings& findings) {
    std::vector<SurfaceCurve<double>> curves;
    for (const FileCurve& curve : findings.gridding.input.curves.value_or(Curves()))
        curves.push_back({on_map(curve.points, findings.map), curve.kind, curve.width});
    return curves;
}

inline SurfaceOptions<double> surface_options(const Request& request, const Findings& findings) {
    SurfaceOptions<double> options;
    options.threads = request.detection.threads;
    options.period = request.detection.period;
    if (request.detection.noise == 0.0) options.smoothing = Smoothing::none;
    options.bounds = request.bounds.value_or(options.bounds);
    options.fill = request.fill;
    for (const auto& [points, heights] : findings.gridding.input.through)
        options.through.push_back({on_map(points, findings.map), heights});
    for (const auto& [outline, holes] : findings.gridding.input.clip) {
        options.clip.push_back({on_map(outline, findings.map)});
        for (const Points<double>& hole : holes) options.clip.back().holes.push_back(on_map(hole, findings.map));
    }
    return options;
}

/// At points or on a grid.
template <class Places>
auto evaluated(const Surface<double>& surface, SurfaceQuantity quantity, const Places& places) {
    return quantity == SurfaceQuantity::value ? surface(places) : surface.error(places);
}

}  // namespace faultline::cli
