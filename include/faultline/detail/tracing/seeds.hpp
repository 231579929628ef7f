// Where a follower may set out: the stances on which flagged samples settle.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/survey/trend.hpp>
#include <faultline/detail/tracing/blurred_step.hpp>
#include <faultline/detail/tracing/keepout.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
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

}  // namespace faultline::detail
