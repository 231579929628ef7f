// Where a fault ends: on another fault, at the edge of the data, or else at its own tip.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/outline.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/network/bridge.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The place where a trace, or its continuation, meets another.
struct Contact {
    NodeRef host;  ///< the segment starts at this node
    Vec point;
};

/// Of the angle between a ray and the host.
inline double sine_at(const Contact& contact, const Traces& traces, const Line& ray) {
    return std::abs(cross(ray.direction, traces[contact.host.trace].tangent(contact.host.node)));
}

/// The first contact from just inside an end to `farthest` beyond it.
inline std::optional<Contact> contact_ahead(const Traces& traces, const NodeIndex& index, std::size_t t, End end,
                                            double farthest) {
    constexpr double overshoot = 5;        // in steps: a shorter stub beyond a fault is no fault of its own
    constexpr int own_margin = 8;          // nodes next to the end, which it cannot have come round to
    constexpr double length_per_stub = 3;  // at the least, so that a short trace keeps its middle
    const Trace& trace = traces[t];
    const Line ray = ray_from(trace, end);
    const Node& node = end_node(trace, end);
    const double back = (std::min)(overshoot * node.step(), trace.length() / length_per_stub);
    constexpr double beside = 0.7;  // in steps: the error of a ray, where it passes a node
    std::optional<Contact> first, passed;
    double least = farthest, nearest_ahead = farthest;
    for (const NodeRef& ref : index.within(ray.point, (std::max)(farthest, back) + node.reach())) {
        const Trace& host = traces[ref.trace];
        if (ref.node >= host.segments() || (host.kind == FaultKind::crease && trace.kind == FaultKind::jump)) continue;
        if (ref.trace == t && std::abs(ref.node - inside(trace, end)) < own_margin) continue;
        const Line segment = host.segment(ref.node);
        const auto at = meeting(ray, segment);
        // Where its host turns a corner, the ray may pass just beside that, and then along the host.
        const Vec to_node = segment.point - ray.point;
        const double ahead = ray.direction.dot(to_node), aside = std::abs(cross(ray.direction, to_node));
        if (aside < beside * node.step() && ahead > -node.step() && ahead < nearest_ahead)
            nearest_ahead = ahead, passed = Contact{ref, segment.point};
        if (!at || at->on_second < 0 || at->on_second > 1 || at->on_first < -back || at->on_first >= least) continue;
        least = at->on_first;
        first = Contact{ref, segment.at(at->on_second)};
    }
    return first && least < nearest_ahead + overshoot * node.step() ? first : passed;
}

/// One end of an open trace.
struct LooseEnd {
    End end;
    Node node;
    Line ray;
};

inline std::vector<LooseEnd> loose_ends(const Traces& traces, std::size_t t) {
    if (traces[t].closed()) return {};
    const auto at = [&](End end) { return LooseEnd{end, end_node(traces[t], end), ray_from(traces[t], end)}; };
    return {at(End::tail), at(End::head)};
}

/// Carries each end on to a fault or an edge that lies ahead, if the sides still part along the way.
inline Trace with_ends_extended(const Pyramid& pyramid, const Traces& traces, const NodeIndex& index, std::size_t t) {
    constexpr double farthest = 5;  // in reaches: where it meets a fault or an edge at an acute angle, it lacks a side
    Trace extended = traces[t];
    for (const auto& [end, node, ray] : loose_ends(traces, t)) {
        const auto contact = contact_ahead(traces, index, t, end, farthest * node.reach());
        if (contact && continues_to(pyramid, traces[t], end, contact->point, sine_at(*contact, traces, ray))) {
            move_end(extended, end, contact->point);
        } else if (const auto edge = edge_ahead(pyramid, node, ray, farthest * node.reach());
                   edge && continues_to(pyramid, traces[t], end, *edge)) {
            move_end(extended, end, *edge);
        }
    }
    if (!extended.closed()) resample(extended);
    return extended;
}

struct EndMove {
    End end;
    Vec to;
    std::optional<NodeRef> joint;  ///< the node of the host that is nearest, among all the traces
};

/// After the last refinement, each end goes exactly on the fault or edge that it has all but reached.
inline std::vector<EndMove> pinning_moves(const Vicinity& vicinity, std::size_t t) {
    constexpr double slack = 2.5;  // in steps: how far the last refinement may have moved an end or its host
    std::vector<EndMove> moves;
    for (const auto& [end, node, ray] : loose_ends(vicinity.traces, t)) {
        if (const auto contact = contact_ahead(vicinity.traces, *vicinity.index, t, end, slack * node.step())) {
            const Trace& host = vicinity.traces[contact->host.trace];
            int k = contact->host.node;
            if ((host.point(k + 1) - contact->point).norm() < (host.point(k) - contact->point).norm()) ++k;
            moves.push_back({end, contact->point, NodeRef{vicinity.numbers[contact->host.trace], int(host.slot(k))}});
        } else if (const auto edge = edge_ahead(vicinity.pyramid, node, ray, slack * node.step())) {
            moves.push_back({end, *edge, std::nullopt});
        }
    }
    return moves;
}

/// Makes the moves of each trace. A host gets a node at the joint, so that its spline passes through the same point.
inline Network with_ends_pinned(Traces traces, std::vector<std::vector<EndMove>> moves) {
    std::vector<Junction<double>> junctions;
    auto is_joint = node_table(traces, false);
    for (std::size_t t = 0; t < traces.size(); ++t) {
        for (auto& [end, to, joint] : moves[t]) {
            if (!joint) continue;
            Node& node = traces[joint->trace][joint->node];
            if (!node.corner && !is_joint[joint->trace][std::size_t(joint->node)]) node.position = to;
            is_joint[joint->trace][std::size_t(joint->node)] = true;
            to = node.position;
            junctions.push_back({to, t, joint->trace});
        }
    }
    for (std::size_t t = 0; t < traces.size(); ++t) {
        for (const EndMove& move : moves[t]) move_end(traces[t], move.end, move.to);
    }
    // Two ends that met each other may both have moved, and then the host no longer passes through the joint.
    const auto has_parted = [&](const Junction<double>& junction) {
        return !traces[junction.through].has_node_at(junction.position);
    };
    erase_where(junctions, has_parted);
    return {std::move(traces), std::move(junctions)};
}

}  // namespace faultline::detail
