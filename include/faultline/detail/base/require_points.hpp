// Checks of the points, and of their spacings, that are passed to a stage.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/point.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

template <class Scalar>
void require_finite_points(const char* name, const Points<Scalar>& points) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!std::isfinite(points[i].x()) || !std::isfinite(points[i].y())) {
            refuse(name, "[", i, "] must be finite, but is (", points[i].x(), ", ", points[i].y(), ")");
        }
    }
}

template <class Scalar>
void require_spacings(const std::vector<Scalar>& spacing, std::size_t count) {
    if (spacing.size() != count) refuse("spacing must have ", count, " entries, but has ", spacing.size());
    for (std::size_t i = 0; i < count; ++i) {
        if (!(spacing[i] > 0) || !std::isfinite(spacing[i])) {
            refuse("spacing[", i, "] must be positive and finite, but is ", spacing[i]);
        }
    }
}

}  // namespace faultline::detail
