// Refinement alternates between fitting the two sides of a trace and moving it to where they part.
#pragma once

#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/fields/joint_windows.hpp>
#include <faultline/detail/refinement/placement.hpp>
#include <faultline/detail/refinement/ramp.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace faultline::detail {

/// Returns by how many steps the trace moved at most.
inline double refine_once(const Pyramid& pyramid, Trace& trace, Pass pass) {
    const Windows windows = windows_along(pyramid, trace);
    if (!read_sides(windows, trace)) return 0;
    if (typical(trace, &Node::level) > 0) pass.ripples = Ripples::smoothed;  // or each pass would draw it into gullies
    Trace measured = trace;
    if (trace.kind == FaultKind::jump) measured.set(&Node::width, widths_along(windows, trace));
    measured.set(&Node::scale, scales_along(trace));
    const double moved = place(windows, trace, measured, pass);
    untangle(trace);
    resample(trace);
    return moved;
}

/// Places a rough trace well enough to tell where its ends point, and finds its width and scale.
inline Trace drafted(const Pyramid& pyramid, Trace trace) {
    constexpr int most_passes = 3;
    constexpr double settled_reach = 0.1;  // a change of this share leaves the windows with nearly the same samples
    for (int pass = 0; pass < most_passes; ++pass) {
        const double reach = typical(trace, &Node::reach);
        refine_once(pyramid, trace, draft_pass);
        if (std::abs(typical(trace, &Node::reach) / reach - 1) < settled_reach) break;
    }
    return trace;
}

/// The final shape of a drafted trace.
inline Trace finished(const Pyramid& pyramid, Trace trace) {
    constexpr double settled_move = 0.3;  // in steps: less changes no sample's side, so a further pass would agree
    const double moved = refine_once(pyramid, trace, final_pass);
    if (sharpen_corners(trace) > 0 || moved > settled_move) refine_once(pyramid, trace, final_pass);
    if (std::any_of(trace.nodes.begin(), trace.nodes.end(), std::mem_fn(&Node::has_ramp)))
        refine_once(pyramid, trace, smoothing_pass);
    return trace;
}

}  // namespace faultline::detail
