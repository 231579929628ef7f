// What the value of each sample near a jump says about where the jump is.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/node.hpp>
#include <faultline/detail/refinement/separator.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::detail {

/// P(left) - P(right) for a value. The errors have Student's tails, so a value on a ramp still leans to the nearer
/// side. One that is far from both is more likely of a third surface, such as the ground beyond a crossing fault.
inline double certainty_of_left(double value, double left, double right, double noise) {
    constexpr double freedom = 7;           // near Gaussian within three deviations
    constexpr double most_certain = 0.998;  // one sample in a thousand is on the wrong side, whatever its value
    constexpr double third_in_jumps = 0.35, third_in_noise = 15;  // a miss of both is as likely as a third surface
    const double floor = freedom * square(noise);
    const double third = square(third_in_jumps * (left - right)) + square(third_in_noise * noise);
    // The density of a third surface over that of a side: the power, 4, is (freedom + 1) / 2.
    const auto odds_against = [&](double side) { return square(square((floor + square(value - side)) / third)); };
    const double not_left = odds_against(left), not_right = odds_against(right);
    const double certainty = (not_right - not_left) / (not_left + not_right + not_left * not_right);
    return std::isfinite(certainty) ? most_certain * certainty : 0;
}

/// Adds the votes of the samples beside one segment of a trace, which is segment k of its arm.
inline void add_votes(const Windows& windows, const Node& node, int segment, int k, std::vector<Vote>& votes) {
    constexpr double voting_range = 2;     // in scales, beyond the ramp: farther than a rough curve strays
    constexpr double middle_part = 0.7;    // of a ramp's height: the part that is straight even on a rounded scarp
    constexpr double legible = 10;         // in noise deviations: the least jump on which a height tells a distance
    constexpr double settled_range = 1.3;  // in scales: a farther vote for its own side would never be asked
    constexpr double sure = 0.98;          // the certainty of a vote for the middle of a ramp
    constexpr double overhang = 0.25;      // of a segment: a sample farther beyond its ends lies round a bend
    const Window* window = windows.nearest(segment);
    if (window == nullptr) return;
    windows.band().visit_segment(segment, [&](const BandSample& sample) {
        const bool round_a_bend = std::abs(sample.share - 0.5) > 0.5 + overhang;
        if (round_a_bend || std::abs(sample.offset) > voting_range * node.scale + node.width / 2 + node.gap) return;
        const Vec place = window->place(sample.site);
        const double left = window->left(place), right = window->right(place), value = sample.value;
        const auto vote = [&](double offset, double certainty) {
            votes.push_back({k, std::clamp(sample.share, 0.0, 1.0), offset / node.step(), certainty});
        };
        const double above_middle = (value - right) / (left - right) - 0.5;
        if (std::abs(sample.offset) < node.width && std::abs(above_middle) < middle_part / 2 &&
            left - right > legible * window->misfit()) {
            // Its height tells where the middle of the ramp is. Two opposite votes there hold the curve to it.
            for (const double side : {-sure, sure}) vote(sample.offset - above_middle * node.width, side);
            return;
        }
        const double certainty = certainty_of_left(value, left, right, window->misfit());
        const bool says_nothing_new = certainty * sample.offset > settled_range * node.scale + node.gap;
        if (!says_nothing_new) vote(sample.offset, certainty);
    });
}

}  // namespace faultline::detail
