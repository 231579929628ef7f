// Texture is full of short, real steps. A fault is a step that stands out from what the ground around does anyway.
#pragma once

#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace faultline::detail {

/// From 1 for a step. A wider ramp belongs to the next level, and a hillside stays this wide on every level.
inline double breadth(const Node& node) {
    constexpr double widest_step = 1.27;  // in spacings
    return std::hypot(1.0, square(node.width / (widest_step * node.spacing)));
}

/// A jump in units of how much the ground varies over the same distance.
inline double prominence(const Node& node) {
    constexpr double near_meeting = 1.7;  // in scales: sides that meet this near are a crease's, seen from beside it
    if (!(node.jump() > 0)) return 0;
    const double sure_jump = node.jump() - square(near_meeting * node.scale * node.slope_change) / node.jump();
    return (std::max)(0.0, sure_jump) / (breadth(node) * node.ground);
}

/// From this standing on, a trace is a fault without the help of any other.
inline constexpr double full_standing = 1;

/// The prominence above par, summed along a trace.
inline double standing(const Trace& trace) {
    constexpr double par_prominence = 3.4;  // what the steps of texture and of fractal ground keep up for long
    // In scales: what the longest steps of texture add up to. The finest level has the most places for them.
    constexpr double enough_on_finest = 170, enough = 90;
    if (trace.kind == FaultKind::crease) return std::numeric_limits<double>::infinity();
    double sum = 0;
    for (int k = 0; k < trace.segments(); ++k) {
        const Node& node = trace[k];
        sum += (prominence(node) - par_prominence) * trace.chord(k, k + 1).norm() /
               (node.scale * (node.level == 0 ? enough_on_finest : enough));
    }
    return sum;
}

/// Whether no stretch of a rough jump comes near to standing, so that placing it would be wasted.
inline bool is_hopeless(const Trace& trace) {
    constexpr double par_when_rough = 2.5;
    // In nodes: far below what is asked later, and more so where a ramp of unknown width may spoil the sides.
    constexpr double on_finest = 16, when_coarse = 5;
    const double least_sum = trace[0].level == 0 ? on_finest : when_coarse;
    if (trace.kind == FaultKind::crease || trace.closed()) return false;  // texture seldom closes, so loops are few
    double sum = 0;
    for (const Node& node : trace.nodes) {
        sum = (std::max)(0.0, sum + prominence(node) - par_when_rough);
        if (sum >= least_sum) return false;
    }
    return true;
}

}  // namespace faultline::detail
