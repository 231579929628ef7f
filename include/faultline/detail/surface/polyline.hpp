// A curve that a surface honours.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/frame.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace faultline::detail::surface {

/// In the local frame. A closed curve repeats its first vertex.
struct Polyline {
    std::vector<Vec> vertices;
    FaultKind kind = FaultKind::jump;
    double width = 0;
};

template <class Scalar>
void require_points(const std::string& name, const Points<Scalar>& points, std::size_t least) {
    if (points.size() < least) refuse(name, " must hold at least ", least, ", but holds ", points.size());
    require_finite_points(name.c_str(), points);
}

/// In extents of the data: beyond, rounding moves a line by spacings.
inline constexpr double farthest_vertex = 1e12;

template <class Scalar>
std::vector<Vec> in_frame(const Points<Scalar>& points, const Frame& frame) {
    std::vector<Vec> vertices;
    for (const Point<Scalar>& point : points) {
        if (!(vertices.emplace_back(frame.to_local<double>(point)).norm() < farthest_vertex))
            refuse("a curve has the point (", point.x(), ", ", point.y(), "), which is too far from the samples");
    }
    return vertices;
}

}  // namespace faultline::detail::surface
