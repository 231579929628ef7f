// How far a finished curve may lie from its fault, and how surely its sides differ.
#pragma once

#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/window.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::detail {

/// Planes meet in a straight line, which cuts across the bends of a crease.
inline double bend_lost(const Trace& trace, int k) {
    // Of the curvature times the reach squared: 0.11 for planes, and none for quadratics.
    constexpr double share = 0.06;
    constexpr double plain_crease = 50;  // in noise deviations: its sides are then quadratics wherever it bends
    const int span = trace[k].steps_in(trace[k].reach());
    if (trace[k].misfit < trace[k].size(trace.kind) / plain_crease) return 0;
    return share * std::abs(turn_at(trace, k, span)) * trace[k].reach();
}

/// One standard deviation at each node: the posterior of placement, with what that takes for granted.
inline std::vector<double> uncertainties(const Trace& trace) {
    // Votes that would lower the precision have none, and windows overlap. These make about 19 errors in 20 fall within
    // two deviations, on winding faults in white noise.
    constexpr double of_a_step = 0.85, of_a_ramp = 0.58, of_a_crease = 0.95;
    constexpr double most_correlation = 3;  // of the misfit to the roughness: beyond it the ground is just curved
    constexpr double at_corner = 0.25, at_end = 0.1;  // in scales: the curve is not smooth there, or may not end there
    constexpr double unplaced = 0.2;                  // in scales: the error of a curve through flagged samples
    std::vector<double> deviations;
    for (int k = 0; k < trace.size(); ++k) {
        const Node& node = trace[k];
        const bool is_jump = trace.kind == FaultKind::jump;
        double placed = node.doubt * (!is_jump ? of_a_crease : node.has_ramp() ? of_a_ramp : of_a_step);
        // It also takes the errors of the samples for independent, which matters unless each shows its side anyway.
        if (!(is_jump && node.is_clear()) && node.roughness > 0)
            placed *= std::clamp(node.misfit / node.roughness, 1.0, most_correlation);
        if (!is_jump) placed = std::hypot(placed, bend_lost(trace, k));
        // The sides of a crease meet as plainly at its end as anywhere.
        const bool is_end = is_jump && !trace.closed() && (k == 0 || k == trace.size() - 1);
        const double unknown = node.doubt == 0 ? unplaced : node.corner ? at_corner : is_end ? at_end : 0;
        deviations.push_back(std::hypot(placed, unknown * node.scale));
    }
    return deviations;
}

/// Not so if it was never refined, or if no window had samples on both sides.
inline bool is_placed(const Trace& trace) { return typical(trace, &Node::doubt) > 0; }

/// The difference between the sides in standard errors: that of the windows in quadrature, each stretch counted once.
inline double significance(const Trace& trace) {
    double squares = 0;
    for (int k = 0; k < trace.segments(); ++k) {
        const Node& node = trace[k];
        const double difference = trace.kind == FaultKind::jump ? node.jump() : node.slope_change * node.reach() / 2;
        if (node.jump_error > 0)
            squares +=
                square(difference / node.jump_error) * trace.chord(k, k + 1).norm() / (2 * window_span * node.reach());
    }
    return std::sqrt(squares);
}

}  // namespace faultline::detail
