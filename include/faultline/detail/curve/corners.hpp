// Corners: places where a trace turns sharply between two straighter arms.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The least turn of a corner; a smaller one is rounded with little loss.
inline constexpr double least_corner = 25 * degree;

/// A corner that turns less looks much like a tight bend, and loses little by being rounded.
inline constexpr double blunt_corner = 70 * degree;

/// Where an arm that arrives along one line would meet an arm that leaves along another, if at an angle.
inline std::optional<Vec> corner_between(const Line& arriving, const Line& leaving) {
    if (std::abs(angle_between(arriving.direction, leaving.direction)) < least_corner) return std::nullopt;
    const auto at = meeting(arriving, leaving);
    return at ? std::optional(arriving.at(at->on_first)) : std::nullopt;
}

/// The angle between the chords of `span` segments before and after a node.
inline double turn_at(const Trace& trace, int k, int span) {
    return angle_between(trace.chord(k - span, k), trace.chord(k, k + span));
}

/// Whether no node within `span` turns more. Of equals, the first counts.
inline bool is_sharpest_turn(const Trace& trace, int k, int span) {
    const double turn = std::abs(turn_at(trace, k, span));
    for (int j = 1; j <= span; ++j) {
        if (std::abs(turn_at(trace, k - j, span)) >= turn || std::abs(turn_at(trace, k + j, span)) > turn) return false;
    }
    return true;
}

/// The regression line through the nodes from `first` to `last`, pointing from the one to the other.
inline Line line_through(const Trace& trace, int first, int last) {
    Vec mean, direction;
    for (int k = first; k <= last; ++k) mean += trace.point(k) / (last - first + 1);
    for (int k = first; k <= last; ++k) direction += (k - (first + last) / 2.0) * (trace.point(k) - mean);
    return {mean, direction.normalized()};
}

/// The sum of squared distances from the nodes to the circle or line that fits them best.
inline double misfit_of_arc(const Trace& trace, int first, int middle, int last) {
    const Vec along = trace.chord(first, last).normalized() / trace[middle].step();
    const auto local = [&](int k) {
        return Vec(along.dot(trace.chord(middle, k)), cross(along, trace.chord(middle, k)));
    };
    NormalEquations<3> equations;
    for (int k = first; k <= last; ++k) equations.add({1, local(k).x(), local(k).squared_norm()}, local(k).y(), 1);
    const NestedFit<3> fit(equations);
    const Coefficients<3> c = fit.solve();
    return fit.residual() / (1 + square(c[1]) - 4 * c[0] * c[2]);  // the squared gradient of the equation on the circle
}

/// The corner at node k, if two straight arms out to `first` and `last` fit clearly better than an arc.
inline std::optional<Vec> corner_at(const Trace& trace, int first, int k, int last) {
    // The arms have one parameter more than an arc, and a rough curve scatters by a quarter of a step.
    constexpr double least_ratio = 1.3, least_gain = 0.25;  // of misfits, which are in squared steps
    constexpr double usual_cut = 1.5, deepest_cut = 7.5;    // in steps: by how much a trace falls short of a corner
    const Line arriving = line_through(trace, first, k - 1), leaving = line_through(trace, k + 1, last);
    const double step = trace[k].step();
    const auto corner = corner_between(arriving, leaving);
    // Few samples fall in a sharp point, so a trace cuts it short.
    const double sharpness = 1 / std::cos(angle_between(arriving.direction, leaving.direction) / 2);
    if (!corner || (*corner - trace.point(k)).norm() > step * (std::min)(usual_cut * sharpness, deepest_cut))
        return std::nullopt;
    double misfit = 0;
    for (int j = first; j <= last; ++j) {
        const Line& arm = j < k ? arriving : leaving;
        if (j != k) misfit += square(cross(arm.direction, trace.point(j) - arm.point) / step);
    }
    constexpr double blunt_caution = 2.5;  // times the evidence that is asked of a sharper corner
    const double caution = sharpness > 1 / std::cos(blunt_corner / 2) ? 1 : blunt_caution;
    const bool clear = misfit_of_arc(trace, first, k, last) > caution * (least_ratio * misfit + least_gain);
    return clear ? corner : std::nullopt;
}

/// Replaces each tight bend between straighter arms by the point where the arms meet. Returns how many.
inline int sharpen_corners(Trace& trace) {
    constexpr double least_bend = 35 * degree;      // over the shortest arms; a rough curve bends by 15 by chance
    constexpr int shortest_arm = 3, usual_arm = 7;  // in nodes
    constexpr int longest_arm = 14;  // shows a corner that holds no sample, and has been rounded over several nodes
    const int margin = trace.closed() ? 0 : shortest_arm;
    if (trace.size() < 4 * shortest_arm) return 0;
    std::vector<bool> bends(trace.nodes.size(), false), kept(trace.nodes.size(), true);
    for (int k = 0; k < trace.size(); ++k) {
        bends[trace.slot(k)] = trace[k].corner || (std::abs(turn_at(trace, k, shortest_arm)) > least_bend &&
                                                   is_sharpest_turn(trace, k, shortest_arm));
    }
    const auto arm_length = [&](int k, int direction) {
        int length = 0;
        for (int j = k + direction; length < longest_arm && !bends[trace.slot(j)]; j += direction, ++length) {
            if (!trace.closed() && (j < 0 || j >= trace.size())) break;
        }
        return length;
    };
    Trace sharp = trace;
    int count = 0;
    for (int k = margin; k < trace.size() - margin; ++k) {
        if (!bends[trace.slot(k)] || trace[k].corner) continue;
        if (trace[k].has_ramp()) continue;
        const int before = arm_length(k, -1), after = arm_length(k, 1);
        if ((std::min)(before, after) < shortest_arm) continue;
        auto corner = corner_at(trace, k - (std::min)(before, usual_arm), k, k + (std::min)(after, usual_arm));
        if (!corner && (std::min)(before, after) == longest_arm &&
            std::abs(turn_at(trace, k, longest_arm)) > blunt_corner)
            corner = corner_at(trace, k - before, k, k + after);
        if (!corner) continue;
        sharp[k].position = *corner;
        sharp[k].corner = true;
        ++count;
        kept[trace.slot(k - 1)] = kept[trace.slot(k + 1)] = false;
    }
    if (count == 0) return 0;
    keep_nodes(sharp, kept);
    trace = std::move(sharp);
    resample(trace);
    return count;
}

/// Joins arms end to end, each pair where they meet. A corner that has straightened out is one no longer.
inline std::vector<Node> join_arms(const Traces& arms, Closure closure) {
    constexpr int farthest = 2;  // in steps: how far a corner may move in one pass
    std::vector<Node> nodes;
    for (std::size_t a = 0; a < arms.size(); ++a) {
        const Trace &before = arms[(a + arms.size() - 1) % arms.size()], &after = arms[a];
        nodes.push_back(after[0]);
        if (a > 0 || closure == Closure::closed) {
            const Line arriving{before.nodes.back().position, before.chord(before.size() - 2, before.size() - 1)};
            const Line leaving{after.point(0), after.chord(0, 1)};
            const Vec middle = (arriving.point + leaving.point) / 2;
            const auto corner = corner_between(arriving, leaving);
            const Vec move = corner.value_or(middle) - middle;
            nodes.back().position = middle + (std::min)(move.norm(), farthest * after[0].step()) * move.normalized();
            nodes.back().doubt = std::hypot(before.nodes.back().doubt, after[0].doubt);
            nodes.back().corner = corner && !after[0].has_ramp();
            // The corner may have moved back past the last nodes of either arm.
            for (int passed = 0; passed < farthest && nodes.size() > 2 && !nodes.end()[-2].corner; ++passed) {
                if (arriving.direction.dot(nodes.back().position - nodes.end()[-2].position) > 0) break;
                nodes.erase(nodes.end() - 2);
            }
        }
        int first = 1;
        const auto is_passed = [&](int k) {
            return after.chord(0, 1).dot(after.point(k) - nodes.back().position) <= 0;
        };
        while (first <= farthest && first < after.size() - 2 && is_passed(first)) ++first;
        nodes.insert(nodes.end(), after.nodes.begin() + first, after.nodes.end() - 1);
    }
    if (closure == Closure::open) nodes.push_back(arms.back().nodes.back());
    return nodes;
}

}  // namespace faultline::detail
