// Whether the sites scatter, or lie along lines.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/point_cloud.hpp>

#include <cstddef>

namespace faultline::detail::surface {

enum class Sampling { scattered, lines };

/// With twice the angle, so that opposite directions agree, and the square of the length.
inline Vec doubled(Vec u) { return {square(u.x()) - square(u.y()), 2 * u.x() * u.y()}; }

/// Lines if the site nearest to a point and the next four lie along one, as on a track, a section or a contour.
inline Sampling sampling_at(Vec point, const PointCloud& cloud) {
    constexpr double least_alignment = 0.85;  // random sites reach it once in twenty times
    constexpr std::size_t count = 5;
    const Vec site = cloud.site(cloud.nearest(point));
    Found found;
    cloud.search().nearest(site, count, found);
    Vec sum;
    double total = 0;
    for (const auto& neighbour : found) {
        const Vec u = cloud.site(neighbour.index) - site;
        sum += doubled(u);
        total += u.squared_norm();
    }
    return sum.norm() > least_alignment * total ? Sampling::lines : Sampling::scattered;
}

/// The share of a circle round a neighbourhood that must pass close to samples. One line gives a quarter, and a shore a
/// little over half. Among lines, a gap on one side is no shore, and the line beyond it is needed.
inline double coverage_for(Sampling sampling) {
    constexpr double more_than_a_line = 0.45, all_round = 0.9;
    return sampling == Sampling::lines ? all_round : more_than_a_line;
}

}  // namespace faultline::detail::surface
