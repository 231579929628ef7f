// Ordering: from points to beads, and from linked beads to chains.
#pragma once

#include <faultline/detail/base/require_points.hpp>
#include <faultline/detail/published/bead_links.hpp>
#include <faultline/detail/published/bead_paths.hpp>
#include <faultline/detail/published/beads.hpp>
#include <faultline/ordering.hpp>
#include <faultline/point.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace faultline {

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
