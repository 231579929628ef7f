// Whether two pieces explain a window clearly better than one smooth piece.
#pragma once

#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

/// An F test. The smooth piece is a cubic plus three powers of the distance from the trace, and is also given the
/// singularity of the other kind of fault. The fault then adds two terms, its size and how that changes along the
/// trace.
class ContrastTest {
public:
    ContrastTest(const Windows& windows, FaultKind kind) : windows_(windows), kind_(kind) {}

    /// In standard errors.
    double operator()(const Window& window) {
        gather(window);
        if (rows_.size() < least_rows) return 0;
        NormalEquations<terms> equations;
        for (const Row& row : rows_) equations.add(row.basis, row.value, row.weight);
        const NestedFit<terms> fit(equations);
        const Coefficients<terms> solution = fit.solve();
        const double variance = (std::max)({square(window.roughness), fit.residual() / double(rows_.size() - terms),
                                            variance_between_blocks(solution)});
        // Two simple sides can part where f only bends quickly. A true fault keeps its size under the freer model.
        const double claimed = kind_ == FaultKind::jump
                                   ? window.left(Vec()) - window.right(Vec())
                                   : (window.left.gradient(Vec()) - window.right.gradient(Vec())).y() / 2;
        constexpr double least_kept = 0.7;  // what a rounded scarp keeps
        const double kept = solution[terms - 2] / claimed;
        const double trust = kept > 0 ? square((std::min)(1.0, kept / least_kept)) : 0;
        return trust * std::sqrt(fit.gain_from(terms - 2) / variance);
    }

private:
    static constexpr std::size_t terms = 16;
    static constexpr std::size_t least_rows = terms + 4;
    static constexpr int blocks = 6;  // each way: enough to outnumber the terms, and few enough to show a pattern

    struct Row {
        Coefficients<terms> basis;
        double value, weight;
        std::size_t block;
    };

    void gather(const Window& window) {
        constexpr double ramp_error = 0.15;  // of the jump: how far a real scarp departs from a straight ramp
        const double reach = window.centre.reach(), width = window.centre.width;
        const auto block_of = [](double x) {
            return std::size_t(std::clamp(int((x + 1) / 2 * blocks), 0, blocks - 1));
        };
        rows_.clear();
        windows_.band().visit_around(window.arc, window.span, [&](const BandSample& sample, double along) {
            const Vec p = window.place(sample.site);
            const double value = sample.value, left = window.left(p), right = window.right(p);
            const double step = climbed(sample.offset, width), kink = std::abs(sample.offset) / reach;
            double noise = mix(window.right.noise, window.left.noise, step);
            if (std::abs(sample.offset) < width) noise += ramp_error * std::abs(left - right);
            const double weight = biweight((value - mix(right, left, step)) / noise);
            if (!(weight > 0)) return;
            const double u = p.x(), v = p.y();
            const double own = kind_ == FaultKind::jump ? step : kink, other = kind_ == FaultKind::jump ? kink : step;
            const double d = sample.offset / reach, d2 = d * d,
                         third = kind_ == FaultKind::jump ? d2 * d : d2 * d2 * d2;
            Row& row = rows_.emplace_back();
            row.basis = {1,         u,         v,  u * u,   u * v, v * v, u * u * u, u * u * v,
                         u * v * v, v * v * v, d2, d2 * d2, third, other, own,       own * u};
            row.value = value - right;  // a quadratic, so it changes no fit, but less is left to cancel
            row.weight = weight * window.area_of(*sample.plane);
            row.block = blocks * block_of(along / window.span) + block_of(sample.offset / reach);
        });
    }

    /// Noise averages out over a block and rough ground does not, so this is the variance that a chance step has.
    [[nodiscard]] double variance_between_blocks(const Coefficients<terms>& solution) const {
        std::array<double, std::size_t{blocks} * blocks> sums{}, weights{};
        for (const Row& row : rows_) {
            sums[row.block] +=
                row.weight * (row.value - std::inner_product(solution.begin(), solution.end(), row.basis.begin(), 0.0));
            weights[row.block] += row.weight;
        }
        double squares = 0, filled = 0;
        for (std::size_t b = 0; b < sums.size(); ++b) {
            if (weights[b] > 0) squares += square(sums[b]) / weights[b], ++filled;
        }
        return squares / (std::max)(filled - terms, filled / 3);
    }

    const Windows& windows_;
    FaultKind kind_;
    std::vector<Row> rows_;
};

inline std::vector<double> contrasts_along(const Windows& windows, const Trace& trace) {
    ContrastTest test(windows, trace.kind);
    std::vector<double> contrasts;
    for (const auto& window : windows.all()) {
        constexpr double beyond_doubt =
            30;  // such a window speaks for the next too, which it overlaps by more than half
        const bool spoken_for = contrasts.size() % 2 == 1 && contrasts.back() > beyond_doubt;
        contrasts.push_back(!window ? 0 : spoken_for ? contrasts.back() : test(*window));
    }
    std::vector<double> at_nodes;
    for (int k = 0; k < trace.size(); ++k) {
        at_nodes.push_back(windows.nearest(k) ? windows.blend(k, [&](std::size_t w) { return contrasts[w]; }) : 0);
    }
    return at_nodes;
}

/// The contrast of a whole trace: that of its windows in quadrature, each stretch counted once.
inline double significance(const Trace& trace) {
    double squares = 0;
    for (int k = 0; k < trace.segments(); ++k) {
        squares += square(trace[k].contrast) * trace.chord(k, k + 1).norm() / (2 * Windows::span * trace[k].reach());
    }
    return std::sqrt(squares);
}

}  // namespace faultline::detail
