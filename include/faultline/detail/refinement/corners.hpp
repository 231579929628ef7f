// Corners: places where a trace turns sharply between two straighter arms.
#pragma once

#include <faultline/detail/math.hpp>
#include <faultline/detail/trace.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The least turn of a corner; a smaller one is rounded with little loss.
inline constexpr double least_corner = 25 * degree;

/// Where an arm that arrives along one line would meet an arm that leaves along another, unless that is far off.
inline std::optional<Vec> corner_between(const Line& arriving, const Line& leaving, double farthest) {
    if (std::abs(angle_between(arriving.direction, leaving.direction)) < least_corner) return std::nullopt;
    const auto at = meeting(arriving, leaving);
    if (!at) return std::nullopt;
    const Vec corner = arriving.at(at->on_first);
    if ((corner - arriving.point).norm() > farthest || (corner - leaving.point).norm() > farthest) return std::nullopt;
    return corner;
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

/// Replaces each tight bend between straighter arms by the point where the arms meet.
inline void sharpen_corners(Trace& trace) {
    constexpr int bend = 2;                 // nodes on each side over which the samples leave a corner rounded
    constexpr int arm = 6;                  // nodes on each side that are looked at
    constexpr double most_arm_turn = 0.45;  // as a share of the corner's; on a circle it is 1
    const int margin = trace.closed() ? 0 : arm - 1;
    if (trace.size() < 3 * arm) return;
    std::vector<bool> kept(trace.nodes.size(), true);
    Trace sharp = trace;
    for (int k = margin; k < trace.size() - margin; ++k) {
        if (std::abs(turn_at(trace, k, bend + 1)) < least_corner || !is_sharpest_turn(trace, k, bend + 1)) continue;
        const auto is_corner = [&](int j) { return trace[k + j].corner || trace[k - j].corner; };
        if (is_corner(0) || is_corner(1) || is_corner(2) || is_corner(3)) continue;
        if (trace[k].width > trace[k].spacing) continue;  // a ramp's bends are round
        const Line arriving{trace.point(k - bend), trace.chord(k - arm + 1, k - bend)};
        const Line leaving{trace.point(k + bend), trace.chord(k + bend, k + arm - 1)};
        const double turn = angle_between(arriving.direction, leaving.direction);
        const double arm_turn = turn_at(trace, k - arm + 1, bend) + turn_at(trace, k + arm - 1, bend);
        if (2 * arm_turn / turn > most_arm_turn * 8 / 7) continue;
        const auto corner = corner_between(arriving, leaving, 2 * bend * trace[k].step());
        if (!corner) continue;
        sharp[k].position = *corner;
        sharp[k].corner = true;
        kept[trace.slot(k - 1)] = kept[trace.slot(k + 1)] = false;
    }
    trace.nodes.clear();
    for (int k = 0; k < sharp.size(); ++k) {
        if (kept[sharp.slot(k)]) trace.nodes.push_back(sharp[k]);
    }
    resample(trace);
}

/// Joins arms end to end, each pair where they meet. A corner that has straightened out is one no longer.
inline std::vector<Node> join_arms(const Traces& arms, Closure closure) {
    constexpr double farthest = 2;  // in steps: how far a corner may move in one pass
    std::vector<Node> nodes;
    for (std::size_t a = 0; a < arms.size(); ++a) {
        const Trace &before = arms[(a + arms.size() - 1) % arms.size()], &after = arms[a];
        nodes.push_back(after[0]);
        if (a > 0 || closure == Closure::closed) {
            const Line arriving{before.nodes.back().position, before.chord(before.size() - 2, before.size() - 1)};
            const Line leaving{after.point(0), after.chord(0, 1)};
            const auto corner = corner_between(arriving, leaving, farthest * after[0].step());
            nodes.back().position = corner.value_or((arriving.point + leaving.point) / 2);
            nodes.back().corner = corner.has_value();
            // The corner may have moved back past the last nodes of either arm.
            while (nodes.size() > 2 && !nodes.end()[-2].corner &&
                   arriving.direction.dot(nodes.back().position - nodes.end()[-2].position) <= 0) {
                nodes.erase(nodes.end() - 2);
            }
        }
        int first = 1;
        while (first < after.size() - 2 && after.chord(0, 1).dot(after.point(first) - nodes.back().position) <= 0)
            ++first;
        nodes.insert(nodes.end(), after.nodes.begin() + first, after.nodes.end() - 1);
    }
    if (closure == Closure::open) nodes.push_back(arms.back().nodes.back());
    return nodes;
}

}  // namespace faultline::detail
