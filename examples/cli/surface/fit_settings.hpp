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
inline Curves given_curves(const Findings& findings) {
    Curves curves = findings.gridding.input.curves.value_or(Curves());
    for (SurfaceCurve<double>& curve : curves) curve.points = on_map(std::move(curve.points), findings.map);
    return curves;
}

inline SurfaceOptions<double> surface_options(const Request& request) {
    SurfaceOptions<double> options;
    options.threads = request.detection.threads;
    options.period = request.detection.period;
    if (request.detection.noise == 0.0) options.smoothing = Smoothing::none;
    return options;
}

}  // namespace faultline::cli
