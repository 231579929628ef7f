// Behind a shock a solver overshoots, and then swings about the true value for some cells. Sides that are fitted there
// take the overshoot for part of the jump.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/fields/joint_windows.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace faultline::detail {

/// Whether, between the ramp and the fitted ground, one side passes its fit and then falls short of it. A side that
/// only curves, or decays from the fault, keeps to one side of the fit.
inline bool swings_about_fits(const Windows& windows, const Trace& trace) {
    static constexpr std::size_t zones = 6;   // each a sixth of the ringing: a swing takes two cells at the least
    constexpr double least_overshoot = 0.03;  // of the jump: less would hardly change it
    constexpr double least_swing = 0.05;      // of the overshoot
    struct Zone {
        double excess = 0, count = 0;
    };
    std::array<std::array<Zone, zones>, 2> sides{};
    for (int k = 0; k < trace.segments(); ++k) {
        const Window* window = windows.nearest(k);
        windows.band().visit_segment(k, [&](const BandSample& sample) {
            const double depth = (std::abs(sample.offset) - trace[k].width / 2) / trace[k].margin;
            if (window == nullptr || depth < 0 || depth >= 1) return;
            const Vec place = window->place(sample.site);
            Zone& zone = sides[sample.offset > 0 ? 0 : 1][std::size_t(depth * zones)];
            zone.excess += sample.offset > 0 ? sample.value - window->left(place) : window->right(place) - sample.value;
            ++zone.count;
        });
    }
    const double jump = typical(trace, &Node::jump), noise = typical(trace, &Node::misfit);
    return std::any_of(sides.begin(), sides.end(), [&](const std::array<Zone, zones>& side) {
        double overshoot = 0;
        for (const auto [excess, count] : side) {
            if (count == 0) continue;
            overshoot = (std::max)(overshoot, excess / count);
            if (overshoot > least_overshoot * jump && -excess / count > (std::max)(least_swing * overshoot, noise))
                return true;
        }
        return false;
    });
}

/// Moves the sides of a jump beyond its ringing, if it has any.
inline void pass_over_ringing(const Pyramid& pyramid, Trace& trace) {
    constexpr double breadth = 3;        // in h: two swings, after which they have all but died away
    constexpr double suspicious = 3;     // a misfit in roughnesses: the sides do not fit, and noise is not why
    constexpr double least_gain = 1.15;  // in the misfit
    if (trace.kind != FaultKind::jump || typical(trace, &Node::level) > 0) return;
    if (typical(trace, &Node::misfit) < suspicious * typical(trace, &Node::roughness)) return;
    Trace beyond = trace;
    for (Node& node : beyond.nodes) node.margin = breadth * node.spacing;
    const Windows windows = windows_along(pyramid, beyond);
    if (!read_sides(windows, beyond)) return;
    if (least_gain * typical(beyond, &Node::misfit) < typical(trace, &Node::misfit) &&
        swings_about_fits(windows, beyond))
        trace = std::move(beyond);
}

}  // namespace faultline::detail
