// What the value of each sample near a jump says about where the jump is.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/separator.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// P(left) - P(right) for a value. The errors have Student's tails, so a value far from both sides, as on a ramp or a
/// third surface, still leans to the nearer.
inline double certainty_of_left(double value, double left, double right, double noise) {
    constexpr double freedom = 7;           // near Gaussian within three deviations
    constexpr double most_certain = 0.998;  // one sample in a thousand is on the wrong side, whatever its value
    const double floor = freedom * square(noise);
    const double odds = square(square((floor + square(value - right)) / (floor + square(value - left))));
    return std::isfinite(odds) ? most_certain * (odds - 1) / (odds + 1) : most_certain;
}

/// Where an empty strip follows a jump, it is taken for the shadow that a survey from above leaves at the foot of a
/// wall. Votes for the lower side are added in it, so that the curve keeps to the edge of the higher one.
inline void add_shadow_votes(const Trace& arm, std::vector<Vote>& votes) {
    constexpr double least_breadth = 1.5;  // in scales
    constexpr int span = 3;       // segments on each side; random sites leave such a strip empty once in 3,000 places
    constexpr double edge = 0.8;  // in scales: the part of the strip that is left open, beside the higher side
    constexpr double none = std::numeric_limits<double>::infinity();
    std::vector<double> high(arm.nodes.size(), none), low(arm.nodes.size(), -none);
    for (const Vote& vote : votes) {
        const auto k = std::size_t(vote.segment);
        if (vote.certainty > 0) high[k] = (std::min)(high[k], vote.offset);
        if (vote.certainty <= 0) low[k] = (std::max)(low[k], vote.offset);
    }
    for (int k = 0; k < arm.segments(); ++k) {
        double top = none, foot = -none;
        for (int j = k - span; j <= k + span; ++j) {
            top = (std::min)(top, high[arm.slot(j)]);
            foot = (std::max)(foot, low[arm.slot(j)]);
        }
        const double scale = arm[k].scale / arm[k].step();
        const bool whole = arm.closed() || (k >= span && k + span < arm.segments()) || arm[k].gap > arm[k].scale;
        if (whole && std::isfinite(top - foot) && top - foot > least_breadth * scale)
            votes.push_back({k, 0.5, top - edge * scale, -0.9});
    }
}

/// Adds the votes of the samples beside one segment of a trace, which is segment k of its arm.
inline void add_votes(const Windows& windows, const Node& node, int segment, int k, std::vector<Vote>& votes) {
    constexpr double voting_range = 2;     // in scales, beyond the ramp: farther than a rough curve strays
    constexpr double middle_part = 0.7;    // of a ramp's height: the part that is straight even on a rounded scarp
    constexpr double legible = 10;         // in noise deviations: the least jump on which a height tells a distance
    constexpr double settled_range = 1.3;  // in scales: a farther vote for its own side would never be asked
    constexpr double sure = 0.98;
    const Window* window = windows.nearest(segment);
    if (window == nullptr) return;
    windows.band().visit_segment(segment, [&](const BandSample& sample) {
        const bool round_a_bend = std::abs(sample.share - 0.5) > 0.75;
        if (round_a_bend || std::abs(sample.offset) > voting_range * node.scale + node.width / 2 + node.gap) return;
        const Vec place = window->place(sample.site);
        const double left = window->left(place), right = window->right(place), value = sample.value;
        const auto vote = [&](double offset, double certainty) {
            votes.push_back({k, std::clamp(sample.share, 0.0, 1.0), offset / node.step(), certainty});
        };
        const double above_middle = (value - right) / (left - right) - 0.5;
        if (std::abs(sample.offset) < node.width && std::abs(above_middle) < middle_part / 2 &&
            left - right > legible * window->noise()) {
            // Its height tells where the middle of the ramp is. Two opposite votes there hold the curve to it.
            for (const double side : {-sure, sure}) vote(sample.offset - above_middle * node.width, side);
            return;
        }
        const double certainty = certainty_of_left(value, left, right, window->noise());
        const bool says_nothing_new = certainty * sample.offset > settled_range * node.scale + node.gap;
        if (!says_nothing_new) vote(sample.offset, certainty);
    });
}

}  // namespace faultline::detail
