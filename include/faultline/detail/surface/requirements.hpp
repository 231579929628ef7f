// The checks on what a Surface is asked for.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/surface_options.hpp>

#include <Eigen/Core>

#include <cmath>
#include <cstddef>
#include <limits>
#include <locale>
#include <sstream>
#include <string>

namespace faultline::detail::surface {

/// With the digits that tell a place on a map.
inline std::string spelled(const Point<double>& point) {
    constexpr int digits = 10;
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(digits);
    text << '(' << point.x() << ", " << point.y() << ')';
    return text.str();
}

template <class Scalar>
void require_within(const SurfaceBounds<Scalar>& bounds, const char* thing, const Row<Scalar>& row) {
    if (row.f >= bounds.low && row.f <= bounds.high) return;
    const bool is_low = row.f < bounds.low;
    refuse(thing, " at ", spelled({double(row.x), double(row.y)}), " has the value ", row.f,
           is_low ? ", below the lower" : ", above the upper", " of the bounds, ", is_low ? bounds.low : bounds.high);
}

template <class Scalar>
void require_valid(const SurfaceOptions<Scalar>& options) {
    const auto [low, high] = options.bounds;
    if (!(low < high)) refuse("the lower of the bounds must be below the upper, but they are ", low, " and ", high);
    if (options.aspect) require_positive("aspect", *options.aspect);
    if (options.period) require_positive("period", *options.period);
    if (options.period && (std::isfinite(low) || std::isfinite(high)))
        refuse("values that wrap round with a period can have no bounds");
    for (std::size_t n = 0; n < options.through.size(); ++n) {
        const std::string name = "through[" + std::to_string(n) + "]";
        const auto& [points, heights] = options.through[n];
        require_points(name + ".points", points, 2);
        if (heights.size() != points.size())
            refuse(name, " has ", points.size(), " points, but ", heights.size(), " heights");
        for (std::size_t k = 0; k < points.size(); ++k) {
            if (!std::isfinite(heights[k])) refuse(name, ".heights[", k, "] must be finite, but is ", heights[k]);
            require_within(options.bounds, name.c_str(), Row<Scalar>{points[k].x(), points[k].y(), heights[k]});
        }
    }
    for (std::size_t n = 0; n < options.clip.size(); ++n) {
        const std::string name = "clip[" + std::to_string(n) + "]";
        const auto& [outline, holes] = options.clip[n];
        require_points(name + ".outline", outline, 3);
        for (std::size_t k = 0; k < holes.size(); ++k)
            require_points(name + ".holes[" + std::to_string(k) + "]", holes[k], 3);
    }
}

template <class Scalar>
void require_valid(const Grid<Scalar>& grid) {
    require_non_negative("grid.rows", grid.rows);
    require_non_negative("grid.columns", grid.columns);
    constexpr auto most_nodes = (std::numeric_limits<Eigen::Index>::max)() / Eigen::Index(sizeof(Scalar));
    if (grid.rows > 0 && grid.columns > most_nodes / grid.rows) {
        refuse("a grid of ", grid.columns, " columns and ", grid.rows, " rows is too large for any memory");
    }
    const Point<Scalar> last = grid.node(grid.rows, grid.columns);
    if (!std::isfinite(last.x()) || !std::isfinite(last.y())) {
        refuse("the nodes of a grid must be finite, but reach (", last.x(), ", ", last.y(), ")");
    }
}

}  // namespace faultline::detail::surface
