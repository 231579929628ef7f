// Whether a node lies among the samples, in a hole, or beyond the data.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// In spacings: the radius of the largest hole that a curve may cross. Random sites never leave one.
inline constexpr double largest_hole = 4;

/// In h: farther from a sample than the edge of the data ever is.
inline constexpr double astray = 2;

/// The distance from a point to the nearest sample if it is astray, or else 0.
inline double clearance(const Level& level, const Vec& point) {
    const std::size_t nearest = level.nearest(point);
    const double distance = (level.site(nearest) - point).norm();
    return distance > astray * level.spacing(nearest) ? distance : 0;
}

/// Whether the samples within `radius` of a point lie all round it.
inline bool is_surrounded(const Level& level, const Vec& point, double radius) {
    Neighbours nearby;
    level.within(point, radius, nearby);
    if (nearby.empty()) return false;
    const Vec first = level.site(nearby.front().index) - point;
    Interval<double> angles;
    for (const auto& neighbour : nearby) {
        const double angle = angle_between(first, level.site(neighbour.index) - point);
        angles.include({angle, angle});
    }
    return angles.high - angles.low > pi;
}

enum class Void {
    none,
    hole,    ///< too large to cross
    beyond,  ///< outside the data, or in a wall
};

inline Void void_at(const Pyramid& pyramid, const Trace& trace, int k) {
    const Node& node = trace[k];
    const Level& level = pyramid.finest_at(node);
    const std::size_t nearest = level.nearest(node.position);
    if (level.walls) {
        const auto is_hidden = [&](const Vec& point) { return level.walls->lie_between(node.position, point); };
        if (is_hidden(level.site(nearest)) || is_hidden(node.position + trace.chord(k, k + 1) / 2) ||
            is_hidden(node.position + trace.chord(k, k - 1) / 2))
            return Void::beyond;
    }
    const double distance = (level.site(nearest) - node.position).norm();
    if (distance > largest_hole * node.spacing + node.gap / 2) return Void::hole;
    const bool is_among_samples = distance < astray * level.spacing(nearest) ||
                                  is_surrounded(pyramid[node.sample_level()], node.position, node.reach());
    return is_among_samples ? Void::none : Void::beyond;
}

/// Drops the nodes in walls, those in a large hole back to its rim, and the ends that lie beyond the data.
inline Traces within_data(const Pyramid& pyramid, const Trace& trace) {
    std::vector<Void> voids;
    std::vector<bool> kept;
    for (int k = 0; k < trace.size(); ++k)
        kept.push_back(voids.emplace_back(void_at(pyramid, trace, k)) != Void::beyond);
    // Between clusters a node may have no samples on one side, but the search has passed there on evidence.
    if (const auto first = std::find(kept.begin(), kept.end(), true);
        first != kept.end() && pyramid.plan.gaps != Gaps::wall) {
        const auto last = std::find(kept.rbegin(), kept.rend(), true).base();
        std::fill(trace.closed() ? kept.begin() : first, trace.closed() ? kept.end() : last, true);
    }
    for (int k = 0; k < trace.size(); ++k) {
        if (voids[std::size_t(k)] != Void::hole) continue;
        const int rim = trace[k].steps_in(largest_hole * trace[k].spacing);
        for (int j = k - rim; j <= k + rim; ++j) kept[trace.slot(j)] = false;
    }
    return runs_of(trace, kept);
}

}  // namespace faultline::detail
