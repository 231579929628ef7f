// Moves a trace to where its two sides say that the fault is.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/separator.hpp>
#include <faultline/detail/refinement/smoother.hpp>
#include <faultline/detail/refinement/strips.hpp>
#include <faultline/detail/refinement/votes.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// How one pass places a jump.
struct Pass {
    Ripples ripples;
    int rounds;
};
/// A draft need not come to rest. After eight rounds a curve moves by a hundredth of a step in each.
inline constexpr Pass draft_pass{Ripples::followed, 5}, final_pass{Ripples::followed, 8},
    smoothing_pass{Ripples::smoothed, 8};

/// The stretch of a trace that one arm covers: `first` is the node at which it starts.
struct ArmOf {
    const Trace& trace;
    const Trace& arm;
    int first;
};

inline std::vector<Belief> shifts_to_separator(const Windows& windows, const ArmOf& part, const Pass& pass) {
    constexpr double ramp_blur = 0.3;  // of the width: a ramp's middle contour ripples by about this much
    std::vector<Vote> votes;
    votes.reserve(lane_count * part.arm.nodes.size());
    for (int k = 0; k < part.arm.segments(); ++k)
        add_votes(windows, part.arm[k], int(part.trace.slot(part.first + k)), k, votes);
    const StripHolds holds = holds_in_strips(part.arm, votes, windows.pyramid().plan.gaps);
    votes.insert(votes.end(), holds.votes.begin(), holds.votes.end());
    const double blur = ramp_blur * typical(part.arm, [](const Node& node) { return node.width / node.step(); });
    std::vector<Belief> shifts = Separator(part.arm, votes, holds.pulls, blur, pass.ripples).shifts(pass.rounds);
    const std::vector<double> slack = smoothed(part.arm, holds.slack, 1);
    for (std::size_t k = 0; k < shifts.size(); ++k) shifts[k].variance += square(slack[k]);
    return shifts;
}

/// At a crease the sides intersect. Each window gives that place at its nodes, as well as its noise allows.
inline std::vector<Belief> shifts_to_intersection(const Windows& windows, const ArmOf& part) {
    constexpr double farthest = 2;        // in scales: a more distant intersection belongs to some other feature
    constexpr double least_doubt = 0.02;  // in steps
    constexpr int rounds = 8;
    std::vector<Pull> pulls;
    std::vector<Belief> places;
    for (int k = 0; k < part.arm.size(); ++k) {
        const Window* window = windows.nearest(int(part.trace.slot(part.first + k)));
        if (window == nullptr) continue;
        const Node& node = part.arm[k];
        const Vec place = window->place(node.position);
        const double slope_change = cross(part.arm.tangent(k), window->gradient_change(node.position));
        const double shift = (window->right(place) - window->left(place)) / slope_change;
        if (!(std::abs(shift) < farthest * node.scale)) continue;
        // A side's value at the trace is about as uncertain as one sample in a strip of one scale by one step.
        const double doubt =
            2 * window->misfit() / std::abs(slope_change) * node.sample_spacing / std::sqrt(node.scale * node.step());
        const int segment = (std::min)(k, part.arm.segments() - 1);
        pulls.push_back({segment, double(k - segment)});
        places.push_back({shift / node.step(), square(doubt / node.step()) + square(least_doubt)});
    }
    Smoother smoother(part.arm, Ripples::followed);
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < pulls.size(); ++i) {
            // Where another fault crosses, the fits are wrong by more than their noise: such places lose their weight.
            const SegmentBelief belief = smoother.on_segment(std::size_t(pulls[i].segment));
            const double miss = places[i].mean - mix(belief.start.mean, belief.end.mean, pulls[i].share);
            pulls[i].precision = 1 / (places[i].variance + square(miss) / 2);
            pulls[i].pull = pulls[i].precision * places[i].mean;
        }
        const std::vector<SegmentPull> sums = by_segment(part.arm, pulls);
        smoother.solve(sums);
        smoother.learn(sums);
    }
    return smoother.shifts();
}

/// Each arm moves on its own, and the corners go to where the arms then meet. `measured` is the same trace with new
/// widths and scales, which it takes on only now, as the windows were fitted with the old ones. Returns the largest
/// shift, in steps.
inline double place(const Windows& windows, Trace& trace, const Trace& measured, const Pass& pass) {
    constexpr double farthest = 2.5;  // in scales, beyond the ramp: the fits do not hold farther out
    Traces arms = arms_of(trace);
    double largest = 0;
    const auto is_corner = [](const Node& node) { return node.corner; };
    int first =
        trace.closed() ? int(std::find_if(trace.nodes.begin(), trace.nodes.end(), is_corner) - trace.nodes.begin()) : 0;
    for (Trace& arm : arms) {
        const ArmOf part{trace, arm, first};
        const auto shifts = trace.kind == FaultKind::jump ? shifts_to_separator(windows, part, pass)
                                                          : shifts_to_intersection(windows, part);
        Trace moved = arm.closed() ? measured : measured.part(first, first + arm.segments());
        for (int k = 0; k < arm.size(); ++k) {
            const auto [shift, variance] = shifts[std::size_t(k)];
            if (!std::isfinite(shift + variance)) continue;
            const double limit = farthest * arm[k].scale + (arm[k].width + arm[k].gap) / 2;
            moved[k].position += std::clamp(shift * arm[k].step(), -limit, limit) * left_of(arm.tangent(k));
            moved[k].doubt = (std::min)(std::sqrt((std::max)(variance, 0.0)) * arm[k].step(), limit);
            largest = (std::max)(largest, std::abs(shift));
        }
        first += arm.segments();
        arm = std::move(moved);
    }
    trace.nodes = arms.front().closed() ? arms.front().nodes : join_arms(arms, trace.closure);
    return largest;
}

}  // namespace faultline::detail
