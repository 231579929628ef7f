// Rough curves on a coarse level: follows a blurred step from flagged samples, a spacing at a time. Unlike a walk, it
// comes to the same curve wherever it starts, and carries straight on across the mouth of a gully.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/survey/trend.hpp>
#include <faultline/detail/tracing/blurred_step.hpp>
#include <faultline/detail/tracing/keepout.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A first guess at a jump, from how the gradient at a sample departs from the trend around.
inline Stance facing_step(const Level& level, std::size_t seed, const Neighbours& around) {
    const Vec uphill =
        level.planes[seed].gradient() - TrendFitter().among(level, around, level.background(seed).roughness).gradient;
    return {level.site(seed), -left_of(uphill.normalized()), level.spacing(seed)};
}

/// A first guess at a crease, from the principal curvature of the ground around.
inline Stance facing_hinge(const Level& level, std::size_t seed, const Neighbours& around) {
    NormalEquations<6> equations;
    for (const auto& [i, squared_distance] : around) {
        equations.add(quadratic_basis((level.site(i) - level.site(seed)) / level.spacing(seed)),
                      level.value(i) - level.value(seed), 1);
    }
    const Coefficients<6> c = NestedFit<6>(equations).solve();
    const double sign = c[3] + c[5] > 0 ? 1 : -1, angle = std::atan2(sign * c[4], sign * (c[3] - c[5])) / 2;
    return {level.site(seed), left_of({std::cos(angle), std::sin(angle)}), level.spacing(seed),
            sign > 0 ? Profile::valley : Profile::ridge};
}

/// The stance on the fault that a flagged sample lies on, if it has one.
inline std::optional<Stance> stance_near(const Level& level, FaultKind kind, std::size_t seed, StepFitter& fitter) {
    constexpr int rounds = 4;
    constexpr double most_turn = 25 * degree;  // a round: one stencil gives only a rough direction
    constexpr double settled = 0.3;            // in spacings
    constexpr double least_score = 3;          // at the end; it is asked for by degrees, as the stance settles
    constexpr double view = 3;                 // in spacings: beyond the stencils that the step touches
    Neighbours around;
    level.gather(level.site(seed), view * level.spacing(seed), level.spacing(seed), around);
    constexpr double apart = 1.5;  // in spacings: seeds this near settle on the same stance, so the best few will do
    constexpr std::ptrdiff_t most_seeds = 2;
    const auto is_better = [&](const Neighbour<double>& other) {
        return other.squared_distance < square(apart * level.spacing(seed)) &&
               level.flags[other.index] == SampleFlag::flagged &&
               level.planes[other.index].misfit > level.planes[seed].misfit;
    };
    if (around.empty() || std::count_if(around.begin(), around.end(), is_better) >= most_seeds) return std::nullopt;
    std::optional<Stance> stance = (kind == FaultKind::jump ? facing_step : facing_hinge)(level, seed, around);
    for (int round = 1; round <= rounds; ++round) {
        stance = fitter.corrected(*stance, most_turn);
        if (!stance || !(stance->score >= least_score * (round + 1) / (rounds + 1))) return std::nullopt;
    }
    return stance->miss < settled ? stance : std::nullopt;
}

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

/// The clearest first.
inline std::vector<Stance> seeds_on(const Pyramid& pyramid, int rung, FaultKind kind, const Keepout& keepout,
                                    int threads) {
    const Level& level = pyramid[rung];
    constexpr std::size_t block = sample_block / 16;  // a flagged sample costs as much as a hundred planes
    std::vector<std::vector<Stance>> found(level.size() / block + 1);
    for_blocks(level.size(), block, threads, [&](std::size_t begin, std::size_t end) {
        StepFitter fitter(pyramid, rung);
        for (std::size_t i = begin; i < end; ++i) {
            if (level.flags[i] != SampleFlag::flagged || keepout.holds(i)) continue;
            if (const auto stance = stance_near(level, kind, i, fitter)) found[begin / block].push_back(*stance);
        }
    });
    std::vector<Stance> seeds;
    for (const std::vector<Stance>& some : found) seeds.insert(seeds.end(), some.begin(), some.end());
    sort_by(seeds, [](const Stance& seed) { return Key{-seed.score}; });
    return seeds;
}

inline Traces follow_from(const std::vector<Stance>& seeds, const Pyramid& pyramid, int rung, const Keepout& keepout) {
    Traces traces;
    Follower follower(pyramid, rung, keepout);
    for (const Stance& seed : seeds) {
        if (auto trace = follower.follow_from(seed)) traces.push_back(std::move(*trace));
    }
    return traces;
}

}  // namespace faultline::detail
