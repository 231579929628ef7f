// The rough curves of one level, by whichever means suit it.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/folds.hpp>
#include <faultline/detail/tracing/follower.hpp>
#include <faultline/detail/tracing/keepout.hpp>
#include <faultline/detail/tracing/novelty.hpp>
#include <faultline/detail/tracing/seeds.hpp>
#include <faultline/detail/tracing/tracer.hpp>
#include <faultline/detail/tracing/zones.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Among clusters and survey lines the spacing that matters is that between them, which stencils may not have seen. The
/// distance from the curve measures it: among random sites, the nearest is half a spacing away.
inline std::vector<double> sample_spacings(const Level& samples, const Trace& trace) {
    constexpr double spacing_per_distance = 1.7;  // a little under 2, so that chance seldom raises the spacing
    constexpr int span = 2;                       // nodes on each side: a stencil's spacing is a mean already
    std::vector<double> seen, probed;
    for (const Node& node : trace.nodes) {
        const std::size_t nearest = samples.nearest(node.position);
        seen.push_back(samples.spacing(nearest));
        probed.push_back(spacing_per_distance * (samples.site(nearest) - node.position).norm());
    }
    seen = smoothed(trace, seen, span);
    probed = smoothed(trace, probed, spacing_span);
    for (std::size_t k = 0; k < seen.size(); ++k)
        seen[k] = (std::min)((std::max)(seen[k], probed[k]), trace.nodes[k].spacing);
    return seen;
}

/// A coarse curve runs on beyond the edge of the data by a cell, which is several samples.
inline Trace within_data(const Pyramid& pyramid, const Trace& trace) {
    if (trace.closed()) return trace;
    const auto is_inside = [&](int k) {
        return pyramid[trace[k].sample_level()].distance_to_nearest(trace.point(k)) < trace[k].sample_spacing;
    };
    int first = 0, last = trace.size() - 1;
    while (first + 1 < last && !is_inside(first)) ++first;
    while (first + 1 < last && !is_inside(last)) --last;
    return trace.part(first, last);
}

/// Gives rough curves, which have the spacing of their level, the rest of its gauge.
inline Traces on_level(int level, const Limits& limits, Traces traces) {
    for (Trace& trace : traces) {
        for (Node& node : trace.nodes) {
            node.level = level;
            node.set_spacings((std::max)(node.spacing, limits.finest_scale));
        }
    }
    return traces;
}

/// Fits the gauge of a rough curve to the samples of its sides, and puts its nodes a step apart.
inline Trace gauged(const Pyramid& pyramid, Trace trace) {
    if (trace[0].level > 0) {
        trace.set(&Node::sample_spacing, sample_spacings(pyramid[trace[0].sample_level()], trace));
        trace = within_data(pyramid, trace);
    }
    resample(trace);
    return trace;
}

/// A walk keeps tight bends and finds its way among scattered sites. A follower keeps to wide and broken ground,
/// and sees a crease, which no single edge shows. This reads only the level itself and those next to it.
inline Traces rough_curves(const Pyramid& pyramid, int level, FaultKind kind, const Traces& known, const Limits& limits,
                           int threads) {
    // Cells that are full hold four means each. Where they hold few, as among clusters, their means lie scattered.
    constexpr double least_full = 2.7;
    const bool is_walked = kind == FaultKind::jump &&
                           (level <= 1 || pyramid.plan[level - 1].count < least_full * pyramid.plan[level].count);
    // In spacings: how far a known fault disturbs the stencils of a walk, and the fits of a follower.
    constexpr double of_a_walk = 1.2, of_a_follower = 3;
    const double clearance = is_walked ? of_a_walk : of_a_follower;
    const Keepout keepout(pyramid[level], kind, known, limits, clearance, threads);
    std::vector<Stance> seeds;
    if (level >= 1 || kind == FaultKind::crease) seeds = seeds_on(pyramid, level, kind, keepout, threads);
    Traces traces, followed;
    // Each follower heeds those before it, so they all share one thread, and the walks have the others.
    const int for_walks = (std::max)(threads_allowed(threads) - (seeds.empty() ? 0 : 1), 1);
    const bool is_shared = is_walked && !seeds.empty() && pyramid[0].size() > sample_block;
    for_each_index(2, 1, is_shared ? threads : 1, [&](std::size_t task) {
        if (task == 0) followed = follow_from(seeds, pyramid, level, keepout);
        if (task == 1 && is_walked)
            traces = walk_level(pyramid[level], zone_starts(pyramid[level], pyramid.plan, level), keepout, for_walks);
    });
    append(traces, std::move(followed));
    if (level == 0 && kind == FaultKind::crease) append(traces, folds_of(pyramid[level], limits, threads));
    return on_level(level, limits, std::move(traces));
}

/// Those that are worth refining.
inline Traces candidates(const Pyramid& pyramid, int level, FaultKind kind, const Traces& known, const Limits& limits,
                         int threads) {
    Traces rough = rough_curves(pyramid, level, kind, known, limits, threads);
    if (rough.empty()) return rough;
    const KnownCurves finer(known);
    return replace_each(std::move(rough), threads, [&](Trace& trace) {
        Traces kept;
        Trace candidate = gauged(pyramid, std::move(trace));
        if (!finer.are_repeated_by(candidate)) kept.push_back(std::move(candidate));
        return kept;
    });
}

}  // namespace faultline::detail
