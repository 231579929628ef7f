// Refinement alternates between fitting the two sides of a trace and moving it to where they part.
#pragma once

#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/agreement.hpp>
#include <faultline/detail/refinement/contrast.hpp>
#include <faultline/detail/refinement/placement.hpp>
#include <faultline/detail/refinement/ramp.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace faultline::detail {

/// Turns a jump so that its higher side is on the left. True if it had to.
inline bool turn_high_side_left(Trace& trace) {
    if (trace.kind != FaultKind::jump || typical(trace, &Node::jump) >= 0) return false;
    trace.reverse();
    return true;
}

/// Moves a trace whose sides have been read from these windows. Returns by how many steps at most.
inline double move_once(const Windows& windows, Trace& trace, Manner manner = drafting) {
    if (trace[0].level > 0) manner.ripples = Ripples::smoothed;  // or each pass would draw it farther into every gully
    Trace measured = trace;
    if (trace.kind == FaultKind::jump) measured.set(&Node::width, widths_along(windows, trace));
    measured.set(&Node::scale, scales_along(trace));
    const double moved = place(windows, trace, measured, manner);
    untangle(trace);
    resample(trace);
    return moved;
}

inline double refine_once(const Pyramid& pyramid, Trace& trace, Manner manner = drafting) {
    const Windows windows(pyramid, trace);
    return read_sides(windows, trace) ? move_once(windows, trace, manner) : 0;
}

/// Reads the sides and the contrast at each node, and leaves the trace where it is. False if no side could be fitted.
inline bool measure(const Pyramid& pyramid, Trace& trace) {
    const Windows windows(pyramid, trace);
    trace.set(&Node::contrast, contrasts_along(windows, trace));
    trace.set(&Node::agreement, agreements_along(windows, trace));
    if (!read_sides(windows, trace)) return false;
    turn_high_side_left(trace);
    return true;
}

/// Whether a trace is so plainly a jump that its verdict cannot change as it moves.
inline bool is_plain_jump(const Trace& trace) {
    static constexpr double least_distance = 10;  // in scales: to where its sides would meet
    return trace.kind == FaultKind::jump && is_crisp(trace) &&
           typical(trace, [](const Node& node) {
               return node.jump() /
                      (clean_size * node.noise + least_distance * node.scale * std::abs(node.slope_change));
           }) > 1;
}

/// Places a rough trace well enough to judge it, and measures it. False if it has no sides, or no hope.
inline bool settle(const Pyramid& pyramid, Trace& trace) {
    const Windows windows(pyramid, trace);
    if (!read_sides(windows, trace)) return false;
    const bool turned = turn_high_side_left(trace);
    if (is_hopeless(trace)) return false;
    const double first_reach = typical(trace, &Node::reach);
    double moved = 0;
    if (turned) {
        moved = refine_once(pyramid, trace);
    } else if (is_plain_jump(trace)) {
        trace.set(&Node::contrast, contrasts_along(windows, trace));
        move_once(windows, trace);
        return true;
    } else {
        moved = move_once(windows, trace);
    }
    // A crisp trace is at the right scale and width from the start, so one pass will do. So it does for a coarse one
    // that hardly changed, as its windows would hold the same samples.
    constexpr double still_move = 1, still_growth = 0.15;  // in steps, and of the reach
    const bool is_still = trace[0].level > 0 && moved < still_move &&
                          std::abs(typical(trace, &Node::reach) / first_reach - 1) < still_growth;
    if (!is_crisp(trace) && !is_still) {
        const Windows nearer(pyramid, trace);
        if (!read_sides(nearer, trace) || is_hopeless(trace)) return false;
        move_once(nearer, trace);
    }
    return measure(pyramid, trace);
}

/// The final shape of a settled trace. On the finest level its contrast is taken before the ripples are smoothed, while
/// it fits best.
inline void polish(const Pyramid& pyramid, Trace& trace) {
    constexpr double settled = 0.3;  // in steps: a smaller move changes no sample's side, so a further pass would agree
    if (typical(trace, &Node::level) > 0) {  // it has had its passes, and has no corners: only the joints need one
        refine_once(pyramid, trace, ironing);
        measure(pyramid, trace);
        return;
    }
    const bool crisp = is_crisp(trace);
    const double moved = refine_once(pyramid, trace, polishing);
    if (sharpen_corners(trace) > 0 || moved > settled || !crisp) refine_once(pyramid, trace, polishing);
    if (!crisp) measure(pyramid, trace);
    if (std::all_of(trace.nodes.begin(), trace.nodes.end(), std::mem_fn(&Node::is_sharp))) return;
    refine_once(pyramid, trace, ironing);
}

}  // namespace faultline::detail
