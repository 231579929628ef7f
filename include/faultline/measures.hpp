// The paper's measures of the distance between two sets of points.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline {

/// The paper's d_P: the greatest distance from one of `points` to the nearest of `targets`. Zero without points.
template <class Scalar>
[[nodiscard]] Scalar directed_distance(const Points<Scalar>& points, const Points<Scalar>& targets) {
    detail::require_finite_points("points", points);
    detail::require_finite_points("targets", targets);
    if (targets.empty()) detail::refuse("targets must hold a point, but is empty");
    const NeighbourSearch<Scalar> search(targets);
    std::vector<Neighbour<Scalar>> found;
    Scalar greatest = 0;
    for (const Point<Scalar>& point : points) {
        search.nearest(point, 1, found);
        greatest = (std::max)(greatest, found.front().squared_distance);
    }
    return std::sqrt(greatest);
}

/// The paper's d_H. To compare curves, pass points that lie densely along them.
template <class Scalar>
[[nodiscard]] Scalar hausdorff_distance(const Points<Scalar>& a, const Points<Scalar>& b) {
    detail::require_finite_points("a", a);
    detail::require_finite_points("b", b);
    if (a.empty() || b.empty())
        detail::refuse("a and b must each hold a point, but hold ", a.size(), " and ", b.size());
    return (std::max)(directed_distance(a, b), directed_distance(b, a));
}

}  // namespace faultline
