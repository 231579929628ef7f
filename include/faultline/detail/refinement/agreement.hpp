// Whether the samples beside a trace each lie on their own side's surface. A window is too long to tell this: it finds
// a fault for some way past its end.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::detail {

/// The agreement is 1 along a fault and 0 past its end.
inline constexpr double par_agreement = 0.55;

/// Of the samples beside one segment.
inline double agreement(const Windows& windows, const Trace& trace, int segment) {
    constexpr double breadth = 2.5;  // in scales, beyond the ramp
    constexpr double most_lean = 2;  // in half jumps from the middle: no one sample counts for more
    const Window* window = windows.nearest(segment);
    if (window == nullptr) return 0;
    const Node& node = trace[segment];
    double sum = 0, weights = 0, on_left = 0;
    windows.band().visit_segment(segment, [&](const BandSample& sample) {
        const double beyond = std::abs(sample.offset) - node.width / 2;
        if (beyond < 0 || beyond > breadth * node.scale + node.gap) return;
        const Vec place = window->place(sample.site);
        const double left = window->left(place), right = window->right(place), weight = std::abs(left - right);
        if (!(weight > 0)) return;
        const double lean = (2 * sample.value - left - right) / (left - right);
        // A sample far from both sides is on some third surface, beyond a fault that this one ends on.
        const bool is_foreign = std::abs(lean) > most_lean + plain_size * window->noise() / weight;
        sum += is_foreign ? 0 : weight * std::clamp(sample.offset > 0 ? lean : -lean, -most_lean, most_lean);
        weights += weight;
        on_left += sample.offset > 0 ? weight : 0;
    });
    if (!(weights > 0)) return par_agreement;
    // One side alone, as along the rim of a shadow, can speak against a fault but not for it.
    return on_left > 0 && on_left < weights ? sum / weights : (std::min)(sum / weights, par_agreement);
}

/// A walk on the finest level has seen each sample already. Coarser curves may have coasted from one feature to the
/// next.
inline std::vector<double> agreements_along(const Windows& windows, const Trace& trace) {
    std::vector<double> agreements;
    for (int k = 0; k < trace.size(); ++k) {
        const bool is_seen = trace[k].level == 0 || trace.kind == FaultKind::crease;
        agreements.push_back(is_seen ? 1 : agreement(windows, trace, (std::min)(k, trace.segments() - 1)));
    }
    return smoothed(trace, agreements, 1);
}

}  // namespace faultline::detail
