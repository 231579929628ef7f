// A walk can give up where noise or a gap hides a fault from single edges. The fits of both sides see farther, so each
// end grows for as long as they still part.
#pragma once

#include <faultline/detail/curve/extent.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Positive if the samples beside a segment each lie on their own side's surface. A window is too long to tell this:
/// it finds a fault for some way past its end.
inline double support(const Windows& windows, const Trace& trace, int segment) {
    constexpr double par = 0.55;     // the agreement is 1 along a fault and 0 past its end
    constexpr double breadth = 2.5;  // in scales, beyond the ramp
    const Window* window = windows.nearest(segment);
    if (window == nullptr) return -1;
    const Node& node = trace[segment];
    double sum = 0, weights = 0;
    windows.band().visit_segment(segment, [&](const BandSample& sample) {
        const double beyond = std::abs(sample.offset) - node.width / 2;
        if (beyond < 0 || beyond > breadth * node.scale + node.gap) return;
        const Vec place = window->place(windows.level().site(sample.index));
        const double left = window->left(place), right = window->right(place), weight = std::abs(left - right);
        if (!(weight > 0)) return;
        const double lean = (2 * windows.level().value(sample.index) - left - right) / (left - right);
        // A sample far from both sides is on some third surface, beyond a fault that this one ends on.
        const bool is_foreign = std::abs(lean) > 2 + 6 * window->noise() / weight;
        const double agreement = is_foreign ? 0 : std::clamp(sample.offset > 0 ? lean : -lean, -2.0, 2.0);
        sum += weight * (agreement - par);
        weights += weight;
    });
    return weights > 0 ? sum / weights : 0;
}

/// What the end of a trace must keep up as it grows.
struct GrowthLimits {
    double least_jump, least_size;
};

/// The nodes of a probe that lie beyond the start of a ray, outwards, for as long as the samples support them.
inline std::vector<Node> supported_nodes(const Windows& windows, const Trace& probe, End end, const Line& ray,
                                         const GrowthLimits& limits) {
    const auto is_new = [&](const Node& node) {
        return ray.direction.dot(node.position - ray.point) > node.step() / 2;
    };
    int depth = 0;
    while (depth + 1 < probe.size() && is_new(probe[inside(probe, end, depth + 1)])) ++depth;
    std::vector<Node> nodes;
    std::size_t best_size = 0;
    for (double sum = 0, best = 0; depth >= 0; --depth) {
        const int k = inside(probe, end, depth);
        if (merit(probe[k], probe.kind, limits.least_jump) < 0 || probe[k].size(probe.kind) < limits.least_size) break;
        if (is_in_void(windows.level(), probe[k])) break;
        nodes.push_back(probe[k]);
        sum += support(windows, probe, int(probe.slot(end == End::head ? k - 1 : k)));
        if (sum > best) best = sum, best_size = nodes.size();
    }
    nodes.resize(best_size);
    return nodes;
}

enum class Growth { ended, going_on };

/// Tries a straight continuation of one reach, refined together with the stretch before it.
inline Growth grow_once(const Level& level, Trace& trace, End end, const GrowthLimits& limits) {
    constexpr double context = 2.5;  // in reaches
    const Node last = trace[inside(trace, end)];
    const Line ray = ray_from(trace, end);
    const auto edge = distance_to_edge(level, ray, last.spacing, last.reach());
    const double length = edge.value_or(last.reach());
    if (length < 2 * last.step()) return Growth::ended;

    const int inner = inside(trace, end, last.steps_in(context * last.reach()));
    Trace probe = end == End::head ? trace.part(inner, trace.size() - 1) : trace.part(0, inner);
    move_end(probe, end, ray.at(length));
    resample(probe);
    refine_once(level, probe);
    if (probe.tangent(inside(probe, end)).dot(trace.tangent(inside(trace, end))) < 0) return Growth::ended;
    const Windows windows(level, probe);
    read_contrast(windows, probe);
    if (!read_sides(windows, probe)) return Growth::ended;
    const std::vector<Node> grown = supported_nodes(windows, probe, end, ray, limits);
    if (grown.size() < 2) return Growth::ended;
    if (end == End::head) trace.nodes.insert(trace.nodes.end(), grown.begin(), grown.end());
    if (end == End::tail) trace.nodes.insert(trace.nodes.begin(), grown.rbegin(), grown.rend());
    return !edge && (grown.back().position - ray.point).norm() > length / 2 ? Growth::going_on : Growth::ended;
}

inline void grow(const Level& level, Trace& trace, double least_jump) {
    constexpr int most_tries = 12;       // a longer stretch would have had a walk of its own
    constexpr double least_share = 0.4;  // of the size at the end, below which it is some other feature
    if (trace.closed()) return;
    for (const End end : {End::tail, End::head}) {
        // The fits cannot tell a fading ramp from any slope, so only a walk may lengthen one.
        if (!trace[inside(trace, end)].is_sharp()) continue;
        const double least_size = least_share * trace[inside(trace, end, 2)].size(trace.kind);
        const auto meets_other_end = [&] {
            return trace.chord(0, trace.size() - 1).norm() < (std::min)(trace[0].reach(), trace.length() / 2);
        };
        for (int tries = 0; tries < most_tries && !meets_other_end(); ++tries) {
            if (grow_once(level, trace, end, {least_jump, least_size}) == Growth::ended) break;
        }
    }
}

}  // namespace faultline::detail
