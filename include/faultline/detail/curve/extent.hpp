// Where the data end: at their outline, and at holes.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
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

/// Where the y axis leaves the convex hull of those points that lie within `breadth` of it. They are sorted by x.
inline std::optional<double> top_of_hull(const std::vector<Vec>& points, double breadth) {
    std::vector<Vec> hull;
    for (const Vec& point : points) {
        if (std::abs(point.x()) > breadth) continue;
        while (hull.size() > 1 && cross(hull.back() - hull.end()[-2], point - hull.back()) >= 0) hull.pop_back();
        hull.push_back(point);
    }
    for (std::size_t k = 0; k + 1 < hull.size(); ++k) {
        const Vec &a = hull[k], &b = hull[k + 1];
        if (a.x() <= 0 && b.x() > 0) return mix(a.y(), b.y(), a.x() / (a.x() - b.x()));
    }
    return std::nullopt;
}

/// How far along a ray the data end, if within `farthest`.
inline std::optional<double> distance_to_edge(const Pyramid& pyramid, const Node& node, const Line& ray,
                                              double farthest) {
    const Level& level = pyramid[node.sample_level()];
    const double spacing = node.sample_spacing;
    // In the samples' spacings. The hull of a broad strip lies within 0.1 h of a straight edge, but cuts across a bay.
    // A narrow strip's follows the bay, and is trusted when it lies farther back than chance allows.
    constexpr double broad = 8, narrow = 4, chance = 1.3;
    const double horizon = farthest + largest_hole * node.spacing;
    const double behind = (std::max)(broad * spacing, largest_hole * node.spacing);  // the ray may start outside
    Neighbours nearby;
    // Most ends lie well inside, which a sample beyond `farthest` on each side of the ray shows at once.
    const auto lies_beyond = [&](double side) {
        const Vec place = ray.at((farthest + horizon) / 2) + side * narrow / 2 * spacing * left_of(ray.direction);
        return level.distance_to_nearest(place) < (std::min)(narrow * spacing, horizon - farthest) / 2;
    };
    if (!level.walls && lies_beyond(-1) && lies_beyond(1)) return std::nullopt;
    level.gather(ray.point, std::hypot(horizon, broad * spacing), spacing, nearby);
    std::vector<Vec> places;  // across, along
    for (const auto& neighbour : nearby) {
        const Vec offset = level.site(neighbour.index) - ray.point;
        const double along = ray.direction.dot(offset);
        if (along > -behind && along < horizon) places.emplace_back(cross(ray.direction, offset), along);
    }
    sort_by(places, [](const Vec& place) { return Key{place.x()}; });
    const auto inner = top_of_hull(places, narrow * spacing), outer = top_of_hull(places, broad * spacing);
    const auto edge = inner && *outer - *inner > chance * spacing ? inner : outer;
    return edge && *edge < farthest ? edge : std::nullopt;
}

/// The same, but not across a bay in a ragged outline. An end that follows an empty strip may go on in it.
inline std::optional<Vec> edge_ahead(const Pyramid& pyramid, const Node& node, const Line& ray, double farthest) {
    const auto distance = distance_to_edge(pyramid, node, ray, farthest);
    if (!distance) return std::nullopt;
    constexpr double widening = 2;  // of a strip towards its mouth
    const double allowed = widening * clearance(pyramid.finest_at(node), ray.point);
    return clearance(pyramid.finest_at(node), ray.at(*distance)) <= allowed ? std::optional(ray.at(*distance))
                                                                            : std::nullopt;
}

/// Moves an end to the edge of the data, if that lies within so many spacings.
inline void reach_edge(const Pyramid& pyramid, Trace& trace, End end, double spacings) {
    if (trace.closed()) return;
    const Line ray = ray_from(trace, end);
    const double spacing = trace[inside(trace, end)].spacing;
    if (const auto distance = distance_to_edge(pyramid, trace[inside(trace, end)], ray, spacings * spacing))
        move_end(trace, end, ray.at(*distance));
}

/// Whether both ends are within a reach of the edge of the data.
inline bool runs_across(const Pyramid& pyramid, const Trace& trace) {
    const auto is_at_edge = [&](End end) {
        const Node& node = trace[inside(trace, end)];
        return distance_to_edge(pyramid, node, ray_from(trace, end), node.reach()).has_value();
    };
    return !trace.closed() && is_at_edge(End::tail) && is_at_edge(End::head);
}

/// Drops the nodes beyond the data, and those in a large hole back to its rim.
inline Traces cut_at_holes(const Pyramid& pyramid, const Trace& trace) {
    std::vector<bool> kept(trace.nodes.size(), true);
    for (int k = 0; k < trace.size(); ++k) {
        const Void here = void_at(pyramid, trace, k);
        if (here == Void::none) continue;
        const int rim = here == Void::beyond ? 0 : trace[k].steps_in(largest_hole * trace[k].spacing);
        for (int j = k - rim; j <= k + rim; ++j) kept[trace.slot(j)] = false;
    }
    return runs_of(trace, kept);
}

}  // namespace faultline::detail
