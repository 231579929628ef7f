// Which stretches of a refined trace are a fault.
#pragma once

#include <faultline/detail/refinement/contrast.hpp>
#include <faultline/detail/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// From -1, where a node is surely no part of a fault, to 1.
inline double merit(const Node& node, FaultKind kind, double least_jump) {
    constexpr double par_contrast = 3;  // rough ground gives about 2
    constexpr double leeway = 0.7;      // in scales: sides that meet this near the trace make a crease, not a jump
    double ratio = node.contrast / par_contrast;
    const double meeting_gap = std::abs(node.slope_change) * leeway * node.scale;
    if (kind == FaultKind::jump) {
        ratio = (std::min)(ratio, node.jump() / (std::max)(least_jump, meeting_gap));
    } else {
        ratio = (std::min)(ratio, meeting_gap / std::abs(node.jump()));
    }
    return ratio > 0 ? std::clamp(2 * (ratio - 1), -1.0, 1.0) : -1;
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
    constexpr double least_significance = 6;  // a survey offers thousands of places for chance to reach 4 or 5
    constexpr double longest_lapse = 1.5;     // in reaches: where another fault crosses, the windows fail for this long
    std::vector<double> merits;
    const int laps = trace.closed() ? 3 : 1;  // the middle lap of three has no ends
    for (int k = 0; k < laps * trace.size(); ++k) merits.push_back(merit(trace[k], trace.kind, least_jump));
    const double reach = typical(trace, [](const Node& node) { return node.reach() / node.step(); });
    const std::vector<bool> kept = best_stretches(merits, longest_lapse * reach);
    const auto lap = kept.begin() + std::ptrdiff_t{laps / 2} * trace.size();
    Traces stretches = runs_of(trace, {lap, lap + trace.size()});
    const auto doubtful = [](const Trace& stretch) { return !(significance(stretch) >= least_significance); };
    stretches.erase(std::remove_if(stretches.begin(), stretches.end(), doubtful), stretches.end());
    return stretches;
}

inline Traces jumping_at_least(double min_jump, Traces traces) {
    if (min_jump == 0) return traces;
    Traces large;
    for (const Trace& trace : traces) {
        for (Trace& stretch : verified_stretches(trace, min_jump)) large.push_back(std::move(stretch));
    }
    return large;
}

}  // namespace faultline::detail
