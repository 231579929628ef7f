// Which stretches of a refined trace are a fault.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/outline.hpp>
#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/contrast.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A survey offers thousands of places for chance to reach 4 or 5.
inline constexpr double least_significance = 6;

/// From -1, where a node is surely no part of a fault, to 1.
inline double merit(const Node& node, FaultKind kind, const Limits& limits, double least_jump = 0) {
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
                                node.jump() / (std::max)({least_jump, node.terrace, jump_of_a_crease})}));
}

/// Past its tip, a large fault can seem to go on along any slope or lesser feature. The least jump that is still its
/// own is a share of its mean jump, and more where it is more blurred, as among the growing cells of a mesh.
class Tail {
public:
    /// The means are weighted by the jump, so that a long tail does not lower them.
    explicit Tail(const Trace& trace) {
        double sum = 0;
        for (const Node& node : trace.nodes) {
            const double weight = std::abs(node.jump());
            sum += weight, jump_ += weight * weight, blur_ += weight * (node.scale + node.width);
        }
        if (sum > 0) jump_ /= sum, blur_ /= sum;
    }

    [[nodiscard]] double least_jump(const Node& node) const {
        constexpr double share = 0.16;         // a scarp that gullies have worn down keeps more
        constexpr double most_share = 0.5;     // a fault that keeps this much has not faded, however blurred
        constexpr double plain_contrast = 15;  // no slope has this much, as a sharp step on the finest level
        if (node.is_clean() || (node.level == 0 && node.is_sharp() && node.contrast > plain_contrast) || !(jump_ > 0))
            return 0;
        return jump_ * std::clamp(share * (node.scale + node.width) / blur_, share, most_share);
    }

private:
    double jump_ = 0, blur_ = 0;
};

/// Less is asked of a curve that runs from edge to edge, as only the survey makes it short, and few places offer one.
inline bool stands(const Pyramid& pyramid, const Trace& trace, double least_standing) {
    // Of a standing: about 45 scales of prominence on any level.
    constexpr double on_finest = 0.25, when_coarse = 0.55;
    const double share_if_across = trace[0].level == 0 ? on_finest : when_coarse;
    if (!(significance(trace) >= least_significance)) return false;
    // One that leaves its tile is judged once its pieces are joined.
    const auto is_beyond = [&](const Node& node) { return !pyramid.coverage.trusted.holds(node.position); };
    if (std::any_of(trace.nodes.begin(), trace.nodes.end(), is_beyond)) return true;
    const double own = standing(trace);
    return own >= least_standing || (own >= share_if_across * least_standing && runs_across(pyramid, trace));
}

/// The stretches that are a fault, and have at least the given standing. What is cut off as a tail may yet be a fault
/// of its own.
inline Traces verified_stretches(const Pyramid& pyramid, const Limits& limits, const Trace& trace,
                                 double least_standing) {
    Traces stretches;
    const auto take_from = [&](const Trace& whole) {
        const Tail tail(whole);
        std::vector<double> merits;
        for (const Node& node : whole.nodes) {
            merits.push_back(merit(node, whole.kind, limits, tail.least_jump(node)));
        }
        std::vector<bool> kept = best_stretches(whole, merits);
        // A stretch is charged for its cuts, and one that runs from edge to edge has none.
        const bool is_short = whole.size() < 2 * least_stretch(whole);
        if (is_short && *std::min_element(merits.begin(), merits.end()) > 0 && runs_across(pyramid, whole))
            kept.assign(kept.size(), true);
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
