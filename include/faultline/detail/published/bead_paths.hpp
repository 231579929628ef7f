// Paths through linked beads, and where their curves end.
#pragma once

#include <faultline/detail/published/bead_links.hpp>
#include <faultline/detail/published/beads.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// The beads that are met from `start` on, up to an end or once around a loop.
inline std::vector<std::size_t> follow_links(const std::vector<LinkedBeads>& linked, std::size_t start,
                                             std::vector<bool>& visited) {
    std::vector<std::size_t> path;
    for (std::size_t bead = start; !visited[bead];) {
        visited[bead] = true;
        path.push_back(bead);
        const LinkedBeads& next = linked[bead];
        if (next.count > 0) bead = next.beads[visited[next.beads[0]] ? next.count - 1 : 0];
    }
    return path;
}

/// The mean distance, in h, from one point to the next along a path.
template <class Scalar>
Scalar mean_gap(const Beads<Scalar>& beads, const std::vector<std::size_t>& path) {
    Scalar length = 0;
    std::size_t points = 0;
    for (std::size_t k = 1; k < path.size(); ++k) {
        length += ((beads.centres[path[k]] - beads.centres[path[k - 1]]) / beads.spacing[path[k]]).norm();
        points += beads.members[path[k]].size();
    }
    return length / Scalar(points);
}

/// The likely end of a curve. Points fall along it at random, so the distance from the outermost to the true end is
/// exponential, with a median of log 2 times their mean gap.
template <class Scalar>
Point<Scalar> outer_end(const Beads<Scalar>& beads, std::size_t last, std::size_t before, Scalar gap) {
    const Point<Scalar>& centre = beads.centres[last];
    const Point<Scalar> outwards = ((centre - beads.centres[before]) / beads.spacing[last]).normalized();
    Scalar reach = 0;
    for (const Point<Scalar>& member : beads.members[last]) reach = (std::max)(reach, outwards.dot(member - centre));
    return centre + (reach + std::log(Scalar(2)) * gap * beads.spacing[last]) * outwards;
}

template <class Scalar>
bool is_stray(const Beads<Scalar>& beads, const std::vector<std::size_t>& path) {
    // One wild value flags the six or so samples whose stencils hold it, and those make up to three beads.
    constexpr std::size_t fewest_beads = 4;
    constexpr std::size_t fewest_points = 8;
    std::size_t points = 0;
    for (const std::size_t bead : path) points += beads.members[bead].size();
    return path.size() < fewest_beads || points < fewest_points;
}

}  // namespace faultline::detail
