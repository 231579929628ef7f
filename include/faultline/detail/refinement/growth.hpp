// A walk can give up where noise or a gap hides a fault from single edges. The fits of both sides see farther, so each
// end grows for as long as they still part.
#pragma once

#include <faultline/detail/curve/outline.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/refinement/agreement.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/strips.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// What the end of a trace must keep up as it grows.
struct GrowthLimits {
    Limits of_survey;
    double least_size, most_size;
};

/// How far inside the end of a probe its first node beyond the start of a ray lies.
inline int depth_of_new(const Trace& probe, End end, const Line& ray) {
    const auto is_new = [&](const Node& node) {
        return ray.direction.dot(node.position - ray.point) > node.step() / 2;
    };
    int depth = 0;
    while (depth + 1 < probe.size() && is_new(end_node(probe, end, depth + 1))) ++depth;
    return depth;
}

/// Whether the second new node has so little of the size that is asked that placing it would be wasted.
inline bool fades_at_once(const Trace& probe, End end, const Line& ray, const GrowthLimits& limits) {
    constexpr double least_share = 0.5;  // placing seldom doubles a size
    return end_node(probe, end, depth_of_new(probe, end, ray) - 1).size(probe.kind) < least_share * limits.least_size;
}

/// The nodes of a probe that lie beyond the start of a ray, outwards, for as long as the samples support them.
inline std::vector<Node> supported_nodes(const Windows& windows, const Trace& probe, End end, const Line& ray,
                                         const GrowthLimits& limits) {
    std::vector<Node> nodes;
    std::size_t best_size = 0;
    int depth = depth_of_new(probe, end, ray);
    for (double sum = 0, best = 0; depth >= 0; --depth) {
        const int k = inside(probe, end, depth);
        const double size = probe[k].size(probe.kind);
        if (merit(probe[k], probe.kind, limits.of_survey) < 0 || size < limits.least_size || size > limits.most_size)
            break;
        if (void_at(windows.pyramid(), probe, k) != Void::none) break;
        nodes.push_back(probe[k]);
        sum += agreement(windows, probe, int(probe.slot(end == End::head ? k - 1 : k))) - par_agreement;
        if (sum > best) best = sum, best_size = nodes.size();
    }
    nodes.resize(best_size);
    return nodes;
}

enum class Growth { ended, going_on };

/// Tries a straight continuation of one reach, refined together with the stretch before it.
inline Growth grow_once(const Pyramid& pyramid, Trace& trace, End end, const GrowthLimits& limits) {
    constexpr double context = 2.5;  // in reaches
    constexpr int least_new = 2;     // nodes
    const Node last = end_node(trace, end);
    const Line ray = ray_from(trace, end);
    const auto edge = distance_to_edge(pyramid, last, ray, last.reach());
    const double length = edge.value_or(last.reach());
    if (length < least_new * last.step()) return Growth::ended;

    const int inner = inside(trace, end, last.steps_in(context * last.reach()));
    Trace probe = end == End::head ? trace.part(inner, trace.size() - 1) : trace.part(0, inner);
    move_end(probe, end, ray.at(length));
    resample(probe);
    const Windows straight(pyramid, probe);
    if (!read_sides(straight, probe) || fades_at_once(probe, end, ray, limits)) return Growth::ended;
    move_once(straight, probe);
    if (probe.tangent(inside(probe, end)).dot(trace.tangent(inside(trace, end))) < 0) return Growth::ended;
    const Windows windows(pyramid, probe);
    probe.set(&Node::contrast, contrasts_along(windows, probe));
    if (!read_sides(windows, probe)) return Growth::ended;
    const std::vector<Node> grown = supported_nodes(windows, probe, end, ray, limits);
    if (int(grown.size()) < least_new) return Growth::ended;
    if (end == End::head) trace.nodes.insert(trace.nodes.end(), grown.begin(), grown.end());
    if (end == End::tail) trace.nodes.insert(trace.nodes.begin(), grown.rbegin(), grown.rend());
    return !edge && (grown.back().position - ray.point).norm() > length / 2 ? Growth::going_on : Growth::ended;
}

inline void grow(const Pyramid& pyramid, Trace& trace, const Limits& limits) {
    constexpr int most_tries = 12;       // a longer stretch would have had a walk of its own
    constexpr double least_share = 0.4;  // of the size at the end, below which it is some other feature
    constexpr double most_share = 2;     // above which it has turned onto the greater fault that it ends on
    constexpr int depth = 2;             // nodes in from the end, where that size is read
    // Where a jump is blurred, a follower has looked as far as a growing end could.
    if (trace.closed() || (trace.kind == FaultKind::jump && trace[0].level > 0 && !is_crisp(trace))) return;
    for (const End end : {End::tail, End::head}) {
        // The fits cannot tell a fading ramp from any slope, so only a walk may lengthen one.
        // In a broad strip they would agree with any direction.
        if (!end_node(trace, end).is_sharp() || follows_broad_strip(end_node(trace, end))) continue;
        const double size = end_node(trace, end, depth).size(trace.kind);
        const auto meets_other_end = [&] {
            return trace.chord(0, trace.size() - 1).norm() < (std::min)(trace[0].reach(), trace.length() / 2);
        };
        for (int tries = 0; tries < most_tries && !meets_other_end(); ++tries) {
            if (grow_once(pyramid, trace, end, {limits, least_share * size, most_share * size}) == Growth::ended) break;
        }
    }
}

}  // namespace faultline::detail
