// The rough curves of one level, by whichever means suit it.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/follower.hpp>
#include <faultline/detail/tracing/keepout.hpp>
#include <faultline/detail/tracing/tracer.hpp>

#include <algorithm>
#include <utility>

namespace faultline::detail {

/// A coarse curve runs on beyond the edge of the data by a cell, which is several samples.
inline Trace within_data(const Pyramid& pyramid, const Trace& trace) {
    const auto is_inside = [&](int k) {
        return pyramid[trace[k].sample_level()].distance_to_nearest(trace.point(k)) < trace[k].sample_spacing;
    };
    int first = 0, last = trace.size() - 1;
    while (first + 1 < last && !is_inside(first)) ++first;
    while (first + 1 < last && !is_inside(last)) --last;
    return trace.closed() ? trace : trace.part(first, last);
}

/// Completes the gauge of a rough curve, which has the spacing of its level, and puts its nodes a step apart.
inline Trace gauged(const Pyramid& pyramid, int level, const Limits& limits, Trace trace) {
    constexpr double finest_share = 0.15;  // of the spacing: in a cluster the band thins the samples
    for (Node& node : trace.nodes) {
        node.level = level;
        node.scale = node.sample_spacing = node.spacing = (std::max)(node.spacing, limits.finest_scale);
        if (level == 0) continue;
        const Level& samples = pyramid[node.sample_level()];
        node.sample_spacing =
            std::clamp(samples.spacing(samples.nearest(node.position)), finest_share * node.spacing, node.spacing);
    }
    if (level > 0) {
        smooth(trace, &Node::sample_spacing, 2);
        trace = within_data(pyramid, trace);
    }
    resample(trace);
    return trace;
}

/// A walk keeps corners and tight bends, and a follower keeps to wide and broken ground. The second level needs both.
inline Traces candidates(const Pyramid& pyramid, int level, FaultKind kind, const Traces& known, const Limits& limits,
                         int threads) {
    const bool is_walked = level <= 1 || kind == FaultKind::crease;
    // In spacings: how far a known fault disturbs the stencils of a walk, and the fits of a follower.
    const double clearance = is_walked ? 1.2 : 3;
    const Keepout keepout(pyramid[level], kind, known, limits.least_spacing(), clearance);
    Traces traces;
    if (is_walked) traces = walk_level(pyramid[level], kind, keepout, threads);
    if (level >= 1 && kind == FaultKind::jump) append(traces, follow_level(pyramid, level, keepout, threads));
    for (Trace& trace : traces) trace = gauged(pyramid, level, limits, std::move(trace));
    return traces;
}

}  // namespace faultline::detail
