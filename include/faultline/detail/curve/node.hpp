// One vertex of a fault that is being worked on: where it is, the lengths that apply there, and what was measured.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace faultline::detail {

/// The lengths in which everything at a node is measured. Tracing sets them, and refinement adjusts scale and width.
struct Gauge {
    int level = 0;              ///< of the pyramid, whose spacing is nearest to that of the node
    double spacing = 0;         ///< at which it is placed: that of the samples, or more under a blur
    double sample_spacing = 0;  ///< of the samples to which the sides are fitted
    double scale = 0;           ///< the least length over which the fault shows: the spacing, or more under noise
    double width = 0;           ///< of the ramp
    double gap = 0;             ///< the breadth of a strip without samples that follows the fault
    double margin = 0;          ///< beside the ramp, and no part of the sides: ringing, or the error of a given curve

    /// The sides are fitted to samples this many levels finer, so that it hardly matters where the cells happen to lie.
    static constexpr int depth = 2;
    /// As it is before refinement: the fault shows at this spacing, and its sides are fitted at it too.
    void set_spacings(double all) { spacing = sample_spacing = scale = all; }

    [[nodiscard]] int sample_level() const { return (std::max)(level - depth, 0); }

    /// Only a fault without one has corners: the bends of a ramp are round.
    [[nodiscard]] bool has_ramp() const {
        constexpr double least_ramp = 1.5;  // in the samples' spacings: a narrower one holds hardly a sample
        return width >= least_ramp * sample_spacing;
    }
    /// How far each side is fitted: some forty samples beyond the ramp, enough for a quadratic in spite of outliers.
    [[nodiscard]] double reach() const {
        constexpr double side = 4;  // in scales
        return side * scale + width + gap + margin;
    }
    /// Where the samples of a side begin.
    [[nodiscard]] double shoulder() const {
        constexpr double guard = 0.35;    // in scales: nearer samples may yet prove to be on the other side
        constexpr double on_ramp = 0.65;  // of the width: a real ramp is rounded beyond the straight one that fits it
        return on_ramp * width + guard * scale + margin;
    }
    /// The distance between nodes. A finer one would resolve only noise, the ripples of a ramp, or those of a rim.
    [[nodiscard]] double step() const { return (std::max)({spacing, scale / 2, width / 2, gap / 4}); }
    /// The whole steps in a length. Lengths are often exact multiples of the step, which rounding must not decide.
    [[nodiscard]] int steps_in(double length) const {
        constexpr double slack = 1e-4;  // of a step
        return int(length / step() + slack);
    }
};

/// What the fits of the two sides say at a node.
struct Sides {
    double left = 0, right = 0, slope_change = 0;
    double misfit = 0;      ///< the deviation of f about the two sides
    double roughness = 0;   ///< the part of it that shows between neighbouring samples
    double jump_error = 0;  ///< one standard error

    [[nodiscard]] double jump() const { return left - right; }

    /// Where one has no samples.
    static Sides unknown() {
        constexpr double none = std::numeric_limits<double>::quiet_NaN();
        return {none, none, none, none, none, none};
    }
};

struct Node : Gauge, Sides {
    Vec position;
    double doubt = 0;  ///< the deviation of the position across the curve, as last placed
    bool corner = false;

    [[nodiscard]] Sides& sides() { return *this; }
    /// Whether the jump is larger, for the misfit of its sides, than the steps of texture are.
    [[nodiscard]] bool is_clear() const {
        constexpr double clear_size = 15;
        return jump() >= clear_size * misfit;
    }
    /// What changes across the fault: the jump, or at a crease the change of slope times the samples' spacing.
    [[nodiscard]] double size(FaultKind kind) const {
        return kind == FaultKind::jump ? jump() : std::abs(slope_change) * sample_spacing;
    }
};

inline Sides mix(const Sides& a, const Sides& b, double share) {
    Sides sides;
    for (const auto field :
         {&Sides::left, &Sides::right, &Sides::slope_change, &Sides::misfit, &Sides::roughness, &Sides::jump_error}) {
        sides.*field = mix(a.*field, b.*field, share);
    }
    return sides;
}

inline Node mix(const Node& a, const Node& b, double share) {
    Gauge gauge{share < 0.5 ? a.level : b.level};
    for (const auto field :
         {&Gauge::spacing, &Gauge::sample_spacing, &Gauge::scale, &Gauge::width, &Gauge::gap, &Gauge::margin}) {
        gauge.*field = mix(a.*field, b.*field, share);
    }
    const Sides &first = a, &second = b;
    return {gauge, mix(first, second, share), a.position + share * (b.position - a.position),
            mix(a.doubt, b.doubt, share)};
}

}  // namespace faultline::detail
