// Rough curves on a coarse level: follows a blurred step from flagged samples, a spacing at a time. Unlike a walk, it
// comes to the same curve wherever it starts, and carries straight on across the mouth of a gully.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/blurred_step.hpp>
#include <faultline/detail/tracing/keepout.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace faultline::detail {

class Follower {
public:
    Follower(const Pyramid& pyramid, int level, const Keepout& keepout)
        : level_(pyramid[level]), keepout_(keepout), fitter_(pyramid, level) {}

    /// Empty if an earlier curve has passed there, or the step does not go on for long enough.
    std::optional<Trace> follow_from(const Stance& seed) {
        constexpr std::size_t least_stances = 6;  // a shorter curve is one fit
        constexpr double least_evidence = 8;      // noise seldom reaches this sum
        if (!is_free(seed)) return std::nullopt;
        path_ = {seed};
        visits_.clear();
        evidence_ = 0;
        const Closure closure = extend(1);
        if (closure == Closure::open) {
            std::reverse(path_.begin(), path_.end());
            extend(-1);
            std::reverse(path_.begin(), path_.end());
        }
        if (evidence_ < least_evidence || path_.size() < least_stances) return std::nullopt;
        Trace trace{seed.profile == Profile::step ? FaultKind::jump : FaultKind::crease, closure, {}};
        for (const Stance& stance : path_) {
            for (const auto& neighbour : samples_under(stance)) headings_[neighbour.index] = stance.heading;
            Node& node = trace.nodes.emplace_back();
            node.position = stance.position;
            node.spacing = stance.spacing;
            node.left = node.right = stance.middle;
            if (trace.kind == FaultKind::crease) continue;
            node.width = stance.spacing;
            node.left += stance.jump / 2;
            node.right -= stance.jump / 2;
        }
        return trace;
    }

private:
    const Neighbours& samples_under(const Stance& stance) {
        constexpr double clearance = 1.2;  // in spacings: a second curve this near is on the same step
        level_.within(stance.position, clearance * stance.spacing, around_);
        return around_;
    }

    /// A curve may cross an earlier one, but not run along it.
    [[nodiscard]] bool is_free(const Stance& stance) const {
        constexpr double least_cosine = 0.8;  // a splay leaves at over 35 degrees
        const std::size_t i = level_.nearest(stance.position);
        const auto earlier = headings_.find(i);
        const double cosine = earlier == headings_.end() ? 0 : earlier->second.dot(stance.heading);
        return !keepout_.holds(i) && (stance.profile == Profile::step ? cosine : std::abs(cosine)) < least_cosine;
    }

    /// Goes on round the present bend, forwards or backwards, and learns from the correction how the bend changes.
    std::optional<Stance> next_after(Stance stance, int direction) {
        constexpr double most_turn = 15 * degree;              // more would be drawn into every gully
        constexpr double bend_rate = 0.4, bend_memory = 0.85;  // settles within a few spacings
        const Vec turn = direction * stance.bend * left_of(stance.heading);
        stance.position += direction * stance.spacing * (stance.heading + turn / 2);
        stance.heading = (stance.heading + turn).normalized();
        auto next = fitter_.corrected(stance, most_turn);
        if (next) next->bend = bend_memory * stance.bend + bend_rate * direction * cross(stance.heading, next->heading);
        return next;
    }

    /// Adds up the scores less par, and ends at the peak of that sum, as a walk does.
    Closure extend(int direction) {
        constexpr double par_score = 1.8;           // about what a stance that picks its way over rough ground achieves
        constexpr double top_score = 6;             // no one place may outweigh a long dull stretch
        constexpr double patience = 10;             // how far the sum may fall: it coasts for some five spacings
        constexpr int least_loop = 8, lead_in = 3;  // in stances: a turn takes longer, and the seed may lie aside
        std::size_t best_size = path_.size();
        int step = 0;
        for (double sum = evidence_; sum > evidence_ - patience;) {
            for (const auto& neighbour : samples_under(path_.back())) visits_.try_emplace(neighbour.index, step);
            step += direction;
            const auto next = next_after(path_.back(), direction);
            if (!next || !is_free(*next)) break;
            const auto visit = visits_.find(level_.nearest(next->position));
            if (visit != visits_.end() && std::abs(step - visit->second) > least_loop) {
                if (direction > 0 && visit->second < lead_in) return Closure::closed;
                break;
            }
            path_.push_back(*next);
            sum += std::clamp(next->score, 0.0, top_score) - par_score;
            if (sum > evidence_) evidence_ = sum, best_size = path_.size();
        }
        path_.resize(best_size);
        return Closure::open;
    }

    const Level& level_;
    const Keepout& keepout_;
    StepFitter fitter_;
    std::vector<Stance> path_;
    double evidence_ = 0;
    std::unordered_map<std::size_t, int> visits_;    // the step at which this path first passed a sample
    std::unordered_map<std::size_t, Vec> headings_;  // of the earlier curve that passed a sample
    Neighbours around_;
};

inline Traces follow_from(const std::vector<Stance>& seeds, const Pyramid& pyramid, int rung, const Keepout& keepout) {
    Traces traces;
    Follower follower(pyramid, rung, keepout);
    for (const Stance& seed : seeds) {
        if (auto trace = follower.follow_from(seed)) traces.push_back(std::move(*trace));
    }
    return traces;
}

}  // namespace faultline::detail
