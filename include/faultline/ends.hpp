// Flagged samples stop short of the edge of the data by chance. This carries the ends of a chain the rest of the way.
#pragma once

#include <faultline/detail/regression.hpp>
#include <faultline/detail/require.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline {
namespace detail {

/// The greatest x at which the x axis meets the convex hull of the points, if it does.
template <class Scalar>
std::optional<Scalar> exit_from_hull(const Points<Scalar>& points) {
    std::optional<Scalar> furthest;
    for (const Point<Scalar>& above : points) {
        for (const Point<Scalar>& below : points) {
            if (above.y() < 0 || below.y() >= 0) continue;
            const Scalar x = above.x() + (below.x() - above.x()) * above.y() / (above.y() - below.y());
            if (!furthest || x > *furthest) furthest = x;
        }
    }
    return furthest;
}

template <class Scalar>
void reach_edge_at_back(Points<Scalar>& chain, const Points<Scalar>& sites, const NeighbourSearch<Scalar>& search) {
    // These fill a disc of radius 6 h, so an end is carried over about 3 h: a usual gap between flagged samples.
    constexpr std::size_t window_size = 112;
    const Point<Scalar> end = chain.back();
    const Point<Scalar> last_step = end - chain[chain.size() - 2];
    std::vector<Neighbour<Scalar>> found;
    search.nearest(end, window_size, found);
    if (found.empty() || !(last_step.norm() > 0)) return;

    const RegressionLine<Scalar> onwards{end, last_step.normalized()};
    Points<Scalar> window;
    for (const auto& neighbour : found) window.push_back(onwards.local(sites[neighbour.index]));
    const std::optional<Scalar> edge = exit_from_hull(window);
    if (!edge || *edge > window.back().norm() / 2) return;  // the samples go on, and the fault does not

    // A short last step would bend the spline, so a near edge moves the end instead.
    if (*edge > last_step.norm() / 2) chain.push_back(end);
    chain.back() = onwards.global((std::max)(*edge, -last_step.norm() / 2), 0);
}

}  // namespace detail

/// Moves each end of an open chain that is within a few spacings of the edge of the data straight on to that edge.
/// `search` must be a search of `sites`, which are all the samples, flagged or not.
template <class Scalar>
[[nodiscard]] Chain<Scalar> reach_edges(Chain<Scalar> chain, const Points<Scalar>& sites,
                                        const NeighbourSearch<Scalar>& search) {
    if (search.size() != sites.size())
        detail::refuse("search has ", search.size(), " sites, but sites has ", sites.size());
    if (chain.closure == Closure::closed || chain.points.size() < 2) return chain;
    for (int end = 0; end < 2; ++end) {
        detail::reach_edge_at_back(chain.points, sites, search);
        std::reverse(chain.points.begin(), chain.points.end());
    }
    return chain;
}

}  // namespace faultline
