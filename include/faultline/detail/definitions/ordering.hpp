// Ordering: from linked beads to chains, and their ends.
#pragma once

#include <faultline/detail/base/require_points.hpp>
#include <faultline/detail/published/bead_links.hpp>
#include <faultline/detail/published/beads.hpp>
#include <faultline/ordering.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {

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

}  // namespace detail

template <class Scalar>
std::vector<Chain<Scalar>> order_points(const Points<Scalar>& points, const std::vector<Scalar>& spacing) {
    detail::require_finite_points("points", points);
    detail::require_spacings(spacing, points.size());
    const detail::Beads<Scalar> beads = detail::gather_beads(points, spacing);
    const std::vector<detail::LinkedBeads> linked = detail::link_beads(beads);

    std::vector<Chain<Scalar>> chains;
    std::vector<bool> visited(linked.size(), false);
    for (const Closure closure : {Closure::open, Closure::closed}) {  // what the open chains leave is loops
        for (std::size_t start = 0; start < linked.size(); ++start) {
            if (visited[start] || (closure == Closure::open && linked[start].count == 2)) continue;
            const std::vector<std::size_t> path = detail::follow_links(linked, start, visited);
            if (detail::is_stray(beads, path)) continue;
            Chain<Scalar> chain{{}, closure};
            for (const std::size_t bead : path) chain.points.push_back(beads.centres[bead]);
            if (closure == Closure::open) {
                const Scalar gap = detail::mean_gap(beads, path);
                chain.points.front() = detail::outer_end(beads, path[0], path[1], gap);
                chain.points.back() = detail::outer_end(beads, path.back(), path[path.size() - 2], gap);
            }
            chains.push_back(std::move(chain));
        }
    }
    return chains;
}

}  // namespace faultline
