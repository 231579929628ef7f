// Prepares the places where traces meet, so that joining can decide which of them goes through.
#pragma once

#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/trace_ends.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Whether a node of a trace lies ahead on a ray, and runs along it, as well as rough directions can tell.
inline bool continues(const Line& ray, const Trace& trace, int k) {
    constexpr double least_cosine = 0.85;
    const Vec offset = trace.point(k) - ray.point;
    return ray.direction.dot(offset) > least_cosine * offset.norm() &&
           std::abs(ray.direction.dot(trace.tangent(k))) > least_cosine;
}

/// A walk takes the larger jump at a junction, which need not be the way straight on. So traces are cut where they turn
/// and another goes straight on, and joining decides afresh.
inline Traces cut_at_forks(const Traces& traces, int threads) {
    constexpr int span = 4;                // nodes on each side over which a turn is measured
    constexpr double shortfall = 1.5;      // in reaches: how far short of a junction a trace may stop
    constexpr int least_nodes = 3 * span;  // a shorter trace has no direction on both sides of a turn
    const NodeIndex index(traces);
    std::vector<Traces> pieces(traces.size());
    for_each_trace(traces, threads, [&](std::size_t t) {
        const Trace& trace = traces[t];
        std::vector<bool> kept(trace.nodes.size(), true);
        const int margin = trace.closed() ? 0 : span;
        for (int k = margin; k < trace.size() - margin && trace.size() > least_nodes; ++k) {
            if (std::abs(turn_at(trace, k, span)) < least_corner || !is_sharpest_turn(trace, k, span)) continue;
            const Line onwards{trace.point(k), trace.chord(k - span, k).normalized()};
            const Line backwards{trace.point(k), trace.chord(k + span, k).normalized()};
            const auto is_rival = [&](const NodeRef& ref) {
                const Trace& other = traces[ref.trace];
                const bool is_alike =
                    trace.kind == FaultKind::jump || other[ref.node].slope_change * trace[k].slope_change > 0;
                return ref.trace != t && other.kind == trace.kind && is_alike && other.size() > least_nodes &&
                       (continues(onwards, other, ref.node) || continues(backwards, other, ref.node));
            };
            if (!index.any_within(trace.point(k), shortfall * trace[k].reach(), is_rival)) continue;
            // Creases are followed with a hinge, which rounds their bends more.
            const int bend = trace.kind == FaultKind::crease && !trace[k].corner && !trace[k].is_final ? span - 1 : 1;
            for (int j = k - bend; j <= k + bend; ++j) kept[trace.slot(j)] = false;
        }
        pieces[t] = runs_of(trace, kept);
    });
    return flattened(std::move(pieces));
}

}  // namespace faultline::detail
