// Which stretches of a refined trace are a fault.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/extent.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/contrast.hpp>
#include <faultline/detail/refinement/prominence.hpp>
#include <faultline/detail/survey/limits.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A survey offers thousands of places for chance to reach 4 or 5.
inline constexpr double least_significance = 6;

/// From -1, where a node is surely no part of a fault, to 1.
inline double merit(const Node& node, FaultKind kind, const Limits& limits) {
    // Rough ground has a contrast of about 2 as a jump, and a quick smooth bend of about 3 as a crease.
    constexpr double par_as_jump = 2.5, par_as_crease = 4;
    constexpr double leeway = 0.7;  // in scales, beyond the ramp: sides that meet this near make a crease, not a jump
    constexpr double least_agreement = 0.4;  // below par, as real sides are rough
    const double jump_of_a_crease = std::abs(node.slope_change) * (leeway * node.scale + node.width / 2);
    if (kind == FaultKind::crease) {
        return merit_of((std::min)(node.contrast / par_as_crease, jump_of_a_crease / std::abs(node.jump())));
    }
    if (node.width > limits.max_width) return -1;
    return merit_of((std::min)({node.contrast / par_as_jump, node.agreement / least_agreement,
                                node.jump() / (std::max)(limits.least_jump, jump_of_a_crease)}));
}

/// Past its tip, a large fault can seem to go on along any slope or lesser feature. The least jump that is still its
/// own is a share of its mean jump, weighted by the jump so that a long tail does not lower it.
inline double least_jump_of_tail(const Trace& trace) {
    constexpr double share = 0.16;  // a scarp that gullies have worn down keeps more
    double sum = 0, squares = 0;
    for (const Node& node : trace.nodes) sum += std::abs(node.jump()), squares += square(node.jump());
    return sum > 0 ? share * squares / sum : 0;
}

/// Less is asked of a curve that runs from edge to edge, as only the survey makes it short, and few places offer one.
inline bool stands(const Pyramid& pyramid, const Trace& trace, double least_standing) {
    // Of a standing: about 45 scales of prominence on any level.
    const double share_if_across = trace[0].level == 0 ? 0.25 : 0.55;
    if (!(significance(trace) >= least_significance)) return false;
    const double own = standing(trace);
    return own >= least_standing || (own >= share_if_across * least_standing && runs_across(pyramid, trace));
}

/// The stretches that are a fault, and have at least the given standing. What is cut off as a tail may yet be a fault
/// of its own.
inline Traces verified_stretches(const Pyramid& pyramid, const Limits& limits, const Trace& trace,
                                 double least_standing) {
    Traces stretches;
    const auto take_from = [&](const Trace& whole) {
        Limits in_tail = limits;
        in_tail.least_jump = (std::max)(limits.least_jump, least_jump_of_tail(whole));
        std::vector<double> merits;
        for (const Node& node : whole.nodes) {
            merits.push_back(merit(node, whole.kind, node.is_clean() ? limits : in_tail));
        }
        std::vector<bool> kept = best_stretches(whole, merits);
        for (Trace& stretch : runs_of(whole, kept)) {
            if (stands(pyramid, stretch, least_standing)) stretches.push_back(std::move(stretch));
        }
        kept.flip();
        return runs_of(whole, kept);
    };
    for (const Trace& rest : take_from(trace)) take_from(rest);
    return stretches;
}

}  // namespace faultline::detail
