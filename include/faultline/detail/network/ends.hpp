// Where a fault ends: on another fault, at the edge of the data, or else at its own tip.
#pragma once

#include <faultline/detail/network/bridge.hpp>
#include <faultline/detail/network/node_index.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

namespace faultline::detail {

/// How far along a ray the data end, if within `farthest`: where it leaves the convex hull of the samples beside it.
inline std::optional<double> distance_to_edge(const Level& level, const Line& ray, double spacing, double farthest) {
    constexpr double half_breadth = 8;  // in h: the hull then lies about 0.1 h inside a straight edge
    constexpr double least_void = 4;    // in h: this far beyond the edge must be empty
    const double breadth = half_breadth * spacing, horizon = farthest + least_void * spacing;
    Neighbours near;
    level.search.within(ray.point, std::hypot(horizon, breadth), near);
    std::vector<Vec> beside;  // across, along
    for (const auto& neighbour : near) {
        const Vec offset = level.site(neighbour.index) - ray.point;
        const Vec place(cross(ray.direction, offset), ray.direction.dot(offset));
        if (std::abs(place.x()) < breadth && place.y() < horizon) beside.push_back(place);
    }
    std::sort(beside.begin(), beside.end(), [](const Vec& a, const Vec& b) { return a.x() < b.x(); });
    std::vector<Vec> hull;
    for (const Vec& place : beside) {
        while (hull.size() > 1 && cross(hull.back() - hull.end()[-2], place - hull.back()) >= 0) hull.pop_back();
        hull.push_back(place);
    }
    for (std::size_t k = 0; k + 1 < hull.size(); ++k) {
        if (hull[k].x() > 0 || hull[k + 1].x() <= 0) continue;
        const double distance = mix(hull[k].y(), hull[k + 1].y(), hull[k].x() / (hull[k].x() - hull[k + 1].x()));
        if (distance < farthest) return distance;
    }
    return std::nullopt;
}

/// Moves an end to a point ahead of it, or a little way back along the trace.
inline void move_end(Trace& trace, End end, const Vec& to) {
    if (end == End::tail) trace.reverse();
    const Vec direction = ray_from(trace, End::head).direction;
    Node last = trace.nodes.back();
    last.position = to;
    while (trace.size() > 1 && direction.dot(to - trace.nodes.back().position) < last.step() / 4 &&
           (to - trace.nodes.back().position).norm() < 2 * last.reach()) {
        trace.nodes.pop_back();
    }
    trace.nodes.push_back(last);
    if (end == End::tail) trace.reverse();
}

/// The place where a trace, or its continuation, meets another.
struct Contact {
    NodeRef host;  ///< the segment starts at this node
    Vec point;
};

/// The first contact from just inside an end to `farthest` beyond it.
inline std::optional<Contact> contact_ahead(const Traces& traces, const NodeIndex& index, std::size_t t, End end,
                                            double farthest) {
    constexpr double overshoot = 3;  // in steps: a shorter stub beyond a fault is no fault of its own
    constexpr int own_margin = 8;    // nodes next to the end, which it cannot have come round to
    const Trace& trace = traces[t];
    const Line ray = ray_from(trace, end);
    const Node& node = trace[inside(trace, end)];
    const double back = (std::min)(overshoot * node.step(), trace.length() / 3);
    std::optional<Contact> first;
    double least = farthest;
    for (const NodeRef& ref : index.within(ray.point, (std::max)(farthest, back) + node.reach())) {
        const Trace& host = traces[ref.trace];
        if (ref.node >= host.segments() || (host.kind == FaultKind::crease && trace.kind == FaultKind::jump)) continue;
        if (ref.trace == t && std::abs(ref.node - inside(trace, end)) < own_margin) continue;
        const Line segment{host.point(ref.node), host.chord(ref.node, ref.node + 1)};
        const auto at = meeting(ray, segment);
        if (!at || at->on_second < 0 || at->on_second > 1 || at->on_first < -back || at->on_first >= least) continue;
        least = at->on_first;
        first = Contact{ref, segment.at(at->on_second)};
    }
    return first;
}

/// Carries each end on to a fault or an edge that lies just ahead, if the samples agree.
inline Traces with_ends_extended(const Level& level, const Traces& traces) {
    constexpr double to_fault = 2.5;  // in reaches: the wedge of an acute junction holds too few samples for this long
    constexpr double to_edge = 1.5;   // in reaches
    const NodeIndex index(traces);
    Traces extended = traces;
    for (std::size_t t = 0; t < traces.size(); ++t) {
        const Trace& trace = traces[t];
        if (trace.closed()) continue;
        for (const End end : {End::tail, End::head}) {
            const Node& node = trace[inside(trace, end)];
            const Line ray = ray_from(trace, end);
            std::optional<Vec> target;
            if (const auto contact = contact_ahead(traces, index, t, end, to_fault * node.reach())) {
                if (continues_to(level, trace, end, contact->point)) target = contact->point;
            } else if (const auto distance = distance_to_edge(level, ray, node.spacing, to_edge * node.reach())) {
                target = ray.at(*distance);
            }
            if (target) move_end(extended[t], end, *target);
        }
        resample(extended[t]);
    }
    return extended;
}

/// A junction among traces, in the local frame.
using Fork = Junction<double>;

/// After the last refinement, puts each end exactly on the fault or edge that it has all but reached. The host gets a
/// node there, so that its spline passes through the same point.
inline std::vector<Fork> pin_ends(const Level& level, Traces& traces) {
    constexpr double slack = 2.5;  // in steps: how far the last refinement may have moved an end or its host
    const NodeIndex index(traces);
    struct Move {
        std::size_t trace;
        End end;
        Vec to;
    };
    std::vector<Move> moves;
    std::vector<Fork> forks;
    Traces pinned = traces;
    for (std::size_t t = 0; t < traces.size(); ++t) {
        const Trace& trace = traces[t];
        if (trace.closed()) continue;
        for (const End end : {End::tail, End::head}) {
            const Node& node = trace[inside(trace, end)];
            const Line ray = ray_from(trace, end);
            if (const auto contact = contact_ahead(traces, index, t, end, slack * node.step())) {
                const Trace& host = traces[contact->host.trace];
                int k = contact->host.node;
                if ((host.point(k + 1) - contact->point).norm() < (host.point(k) - contact->point).norm()) ++k;
                Node& joint = pinned[contact->host.trace][k];
                if (!joint.corner && joint.position == host.point(k)) joint.position = contact->point;
                moves.push_back({t, end, joint.position});
                forks.push_back({joint.position, t, contact->host.trace});
            } else if (const auto distance = distance_to_edge(level, ray, node.spacing, slack * node.step())) {
                moves.push_back({t, end, ray.at(*distance)});
            }
        }
    }
    for (const Move& move : moves) move_end(pinned[move.trace], move.end, move.to);
    traces = std::move(pinned);
    // Two ends that met each other may both have moved, and then the host no longer passes through the joint.
    const auto has_parted = [&](const Fork& fork) {
        const auto& nodes = traces[fork.through].nodes;
        return std::none_of(nodes.begin(), nodes.end(),
                            [&](const Node& n) { return n.position == Vec(fork.position); });
    };
    forks.erase(std::remove_if(forks.begin(), forks.end(), has_parted), forks.end());
    return forks;
}

}  // namespace faultline::detail
