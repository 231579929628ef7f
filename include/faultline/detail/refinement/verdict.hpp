// Which stretches of a refined trace are a fault.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/contrast.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A survey offers thousands of places for chance to reach 4 or 5.
inline constexpr double least_significance = 6;

/// A feature that is very wide, or that only a coarse level shows though noise would not hide it, is a hillside.
inline bool is_hillside(const Node& node, FaultKind kind) {
    constexpr double widest_ramp = 8, coarse_scale = 3;  // in h
    return node.width > widest_ramp * node.spacing ||
           (node.scale > coarse_scale * node.spacing && node.size(kind) > plain_size * node.roughness);
}

/// From -1, where a node is surely no part of a fault, to 1.
inline double merit(const Node& node, FaultKind kind, double least_jump) {
    // Rough ground has a contrast of about 2 as a jump, and a quick smooth bend of about 3 as a crease.
    const double par_contrast = kind == FaultKind::jump ? 2.5 : 4;
    constexpr double leeway = 0.7;  // in scales, beyond the ramp: sides that meet this near make a crease, not a jump
    const double largest_at_crease = std::abs(node.slope_change) * (leeway * node.scale + node.width / 2);
    const double likeness = kind == FaultKind::jump ? node.jump() / (std::max)(least_jump, largest_at_crease)
                                                    : largest_at_crease / std::abs(node.jump());
    const double ratio = (std::min)(node.contrast / par_contrast, likeness);
    return ratio > 0 && !is_hillside(node, kind) ? std::clamp(2 * (ratio - 1), -1.0, 1.0) : -1;
}

/// The nodes whose merits have the greatest sum, when every cut between two kept stretches costs `cut_cost`.
inline std::vector<bool> best_stretches(const std::vector<double>& merits, double cut_cost) {
    std::vector<double> lead(merits.size());  // by how much keeping a node beats dropping it, given those before
    double ahead = -cut_cost;
    for (std::size_t k = 0; k < merits.size(); ++k) lead[k] = ahead = std::clamp(ahead, -cut_cost, 0.0) + merits[k];
    std::vector<bool> kept(merits.size());
    bool keeping = false;
    for (std::size_t k = merits.size(); k-- > 0;) kept[k] = keeping = lead[k] > (keeping ? -cut_cost : 0);
    return kept;
}

/// The stretches that are a fault with at least the given jump.
inline Traces verified_stretches(const Trace& trace, double least_jump) {
    constexpr double longest_lapse = 1.5;  // in reaches: where another fault crosses, the windows fail for this long
    std::vector<double> merits;
    const int laps = trace.closed() ? 3 : 1;  // the middle lap of three has no ends
    for (int k = 0; k < laps * trace.size(); ++k) merits.push_back(merit(trace[k], trace.kind, least_jump));

    const std::vector<bool> kept = best_stretches(merits, longest_lapse * nodes_per_reach(trace));
    const auto lap = kept.begin() + std::ptrdiff_t{laps / 2} * trace.size();
    Traces stretches = runs_of(trace, {lap, lap + trace.size()});
    const auto doubtful = [](const Trace& stretch) { return !(significance(stretch) >= least_significance); };
    stretches.erase(std::remove_if(stretches.begin(), stretches.end(), doubtful), stretches.end());
    return stretches;
}

inline Traces jumping_at_least(double min_jump, Traces traces) {
    if (min_jump == 0) return traces;
    Traces large;
    for (const Trace& trace : traces) append(large, verified_stretches(trace, min_jump));
    return large;
}

}  // namespace faultline::detail
