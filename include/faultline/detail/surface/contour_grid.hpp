// The grid on which contours are traced, unless the caller gives one.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/surface_options.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>

namespace faultline::detail::surface {

/// It reaches from edge to edge of the box.
inline Grid<double> contour_grid(const Box& box, double spacing) {
    constexpr double side = 0.5;        // in h: the chords are then well within the error of the surface
    constexpr double most_nodes = 4e6;  // beside a cluster, h says nothing of most of the area
    const Vec size = box.size();
    const double step =
        (std::max)({side * spacing, std::sqrt(size.x() * size.y() / most_nodes), box.longer_side() / most_nodes});
    const auto cells = [&](double length) { return length > step ? std::ceil(length / step) : 1; };
    const double columns = cells(size.x()), rows = cells(size.y());
    return {box.low, {size.x() / columns, size.y() / rows}, Eigen::Index(columns) + 1, Eigen::Index(rows) + 1};
}

}  // namespace faultline::detail::surface
