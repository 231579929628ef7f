// The likeliest smooth curve near a given one. Its nodes shift along their normals, the changes of its curvature are
// Gaussian, and their variance is learnt from the data, stretch by stretch (MacKay's evidence iteration).
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/band_matrix.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// A Gaussian factor on the shift at one place on a curve: exp(pull * shift - precision * shift^2 / 2).
struct Pull {
    int segment;
    double share;
    double precision = 0, pull = 0;
};

/// The sum of the pulls on one segment, as a factor on the shifts of its start and its end.
struct SegmentPull {
    double start_precision = 0, joint_precision = 0, end_precision = 0;
    double start_pull = 0, end_pull = 0;
};

inline std::vector<SegmentPull> by_segment(const Trace& arm, const std::vector<Pull>& pulls) {
    std::vector<SegmentPull> sums(std::size_t(arm.segments()));
    for (const auto [segment, share, precision, pull] : pulls) {
        SegmentPull& sum = sums[std::size_t(segment)];
        sum.start_precision += precision * square(1 - share);
        sum.joint_precision += precision * share * (1 - share);
        sum.end_precision += precision * square(share);
        sum.start_pull += pull * (1 - share);
        sum.end_pull += pull * share;
    }
    return sums;
}

struct Belief {
    double mean, variance;
};

/// About the shifts at both ends of a segment.
struct SegmentBelief {
    Belief start, end;
    double covariance;
};

/// The middle of a ramp ripples. Following it fits the samples best; the fault that a reader wants is smoother.
enum class Ripples { followed, smoothed };

/// Shifts are in steps of the trace, and positive to the left.
class Smoother {
public:
    Smoother(const Trace& arm, Ripples ripples)
        : arm_(arm), covariance_(arm.nodes.size(), arm.closure), shifts_(arm.nodes.size() + BandMatrix::width) {
        turns_.reserve(arm.nodes.size());
        bends_.reserve(arm.nodes.size());
        for (int k = 0; k < (arm.closed() ? arm.size() : arm.size() - 2); ++k) turns_.push_back(turn_at(arm, k + 1, 1));
        for (int k = 0; k < (arm.closed() ? arm.size() : arm.size() - 3); ++k) {
            const double most = square(ripples == Ripples::smoothed ? loosest_on_ramp(arm[k + 1]) : loosest);
            // Unequal steps turn by unequal angles on a circle.
            const double ratio = std::sqrt(arm[k + 2].step() / arm[k + 1].step());
            bends_.push_back({turns_[arm.slot(k + 1)] / ratio - turns_[std::size_t(k)] * ratio,
                              (std::min)(square(loosest_start), most), most});
        }
        learn_turning();
    }

    /// For each node, after solve().
    [[nodiscard]] std::vector<Belief> shifts() const {
        std::vector<Belief> beliefs(arm_.nodes.size());
        for (std::size_t k = 0; k < beliefs.size(); ++k) beliefs[k] = {shifts_[k], covariance_(k, k)};
        return beliefs;
    }

    /// The means are 0 until solve().
    [[nodiscard]] SegmentBelief on_segment(std::size_t k) const {
        return {{shifts_[k], covariance_(k, k)}, {shifts_[k + 1], covariance_(k + 1, k + 1)}, covariance_(k, k + 1)};
    }

    void solve(const std::vector<SegmentPull>& pulls) {
        covariance_.clear();
        std::fill(shifts_.begin(), shifts_.end(), 0.0);
        for (std::size_t k = 0; k < arm_.nodes.size(); ++k) covariance_(k, k) = 1 / square(tether(arm_.nodes[k]));
        const double turn_stiffness = 1 / turn_variance_;
        for (std::size_t k = 0; k < turns_.size(); ++k) penalise(k, second_difference, turns_[k], turn_stiffness);
        for (std::size_t k = 0; k < bends_.size(); ++k)
            penalise(k, third_difference, bends_[k].change, 1 / bends_[k].variance);
        for (std::size_t k = 0; k < pulls.size(); ++k) {
            covariance_(k, k) += pulls[k].start_precision;
            covariance_(k, k + 1) += pulls[k].joint_precision;
            covariance_(k + 1, k + 1) += pulls[k].end_precision;
            shifts_[k] += pulls[k].start_pull;
            shifts_[k + 1] += pulls[k].end_pull;
        }
        covariance_.solve_and_invert(shifts_);
    }

    /// Sets each variance to the squared bends around it, per degree of freedom that the data spent on them.
    void learn(const std::vector<SegmentPull>& pulls) {
        learn_turning();
        if (bends_.empty()) return;
        const auto freedom = [&](std::size_t k) {
            return pulls[k].start_precision * covariance_(k, k) + 2 * pulls[k].joint_precision * covariance_(k, k + 1) +
                   pulls[k].end_precision * covariance_(k + 1, k + 1);
        };
        double total = 0;
        for (std::size_t k = 0; k < pulls.size(); ++k) total += freedom(k);
        if (!(total > 0)) return;
        constexpr double of_a_circle = 3;     // degrees of freedom, which cost no bend
        constexpr double least_share = 0.25;  // where the data have few more than those
        const double bending_share = (std::max)(total - of_a_circle, least_share * total) / total;
        spent_.resize(bends_.size() + 1);
        squares_.resize(bends_.size() + 1);
        for (std::size_t k = 0; k < bends_.size(); ++k) {
            squares_[k + 1] = squares_[k] + square(bends_[k].change + difference(k, third_difference));
            spent_[k + 1] = spent_[k] + bending_share * freedom(k + 1 < pulls.size() ? k + 1 : 0);
        }
        constexpr double least_spent = 1e-9;  // keeps a stretch without data from giving 0 / 0
        for (std::size_t k = 0, first = 0, last = 1; k < bends_.size(); ++k) {
            while (first < k && spent_[k] - spent_[first] > horizon) ++first;
            for (last = (std::max)(last, k + 1); last < bends_.size() && spent_[last] - spent_[k] < horizon;) ++last;
            const double variance = (squares_[last] - squares_[first]) / (spent_[last] - spent_[first] + least_spent);
            bends_[k].variance = std::clamp(shrinkage * variance, square(stiffest), bends_[k].most_variance);
        }
    }

private:
    static constexpr std::array<double, 3> second_difference{1, -2, 1};
    static constexpr std::array<double, 4> third_difference{-1, 3, -3, 1};
    // Deviations of the change of curvature from one node to the next, in radians.
    static constexpr double stiffest = 2e-5;      // straight for hundreds of steps; stiffer would be ill-conditioned
    static constexpr double loosest = 0.3;        // can round a right angle within two steps
    static constexpr double loosest_start = 0.1;  // follows a rough curve, so that learning only stiffens
    /// Votes that would lower the precision are given none, which inflates the variance that is learnt by about this.
    static constexpr double shrinkage = 0.7;
    /// Degrees of freedom on each side over which a variance is averaged: fewer, and it would chase single samples.
    static constexpr double horizon = 4;
    /// In steps: the error of a rough curve. A weak one is held by the pieces that were its evidence, and the more so
    /// the worse its sides fit, since the votes then err together.
    static double tether(const Node& node) {
        constexpr double usual_tether = 1, weak_tether = 0.25, least_tether = 0.06;
        if (node.level == 0 || node.is_clear()) return usual_tether;
        return std::fmax(weak_tether * node.roughness / node.misfit, least_tether);
    }

    struct Bend {
        double change, variance, most_variance;
    };

    /// Irons out ripples shorter than about 20 h, by degrees as the width goes from one to two spacings and more.
    static double loosest_on_ramp(const Node& node) {
        constexpr double narrowest = 1.2;        // in h
        constexpr double at_unit_step = 0.0055;  // the curvature is a random walk, so this scales as the step^2.5
        const double rampness = std::clamp(node.width / (narrowest * node.sample_spacing) - 1, 0.0, 1.0);
        const double on_ramp = (std::min)(
            loosest, at_unit_step * std::pow(node.step() / node.spacing, 2.5) * node.spacing / node.sample_spacing);
        return loosest * std::pow(on_ramp / loosest, rampness);
    }

    template <std::size_t N>
    [[nodiscard]] double difference(std::size_t first, const std::array<double, N>& weights) const {
        double sum = 0;
        for (std::size_t a = 0; a < N; ++a) sum += weights[a] * shifts_[first + a];
        return sum;
    }

    /// Adds the prior that `present` plus a difference of the shifts is Gaussian about zero.
    template <std::size_t N>
    void penalise(std::size_t first, const std::array<double, N>& weights, double present, double stiffness) {
        for (std::size_t a = 0; a < N; ++a) {
            shifts_[first + a] -= stiffness * weights[a] * present;
            for (std::size_t b = a; b < N; ++b)
                covariance_(first + a, first + b) += stiffness * weights[a] * weights[b];
        }
    }

    /// A prior on curvature itself, worth one observation in all. It straightens a wall that may as well be straight.
    void learn_turning() {
        constexpr double least_turn = 3 * degree;  // over the whole arm, so that the variance cannot collapse
        turn_variance_ = square(least_turn) / double(turns_.size() + 1);
        for (std::size_t k = 0; k < turns_.size(); ++k)
            turn_variance_ += square(turns_[k] + difference(k, second_difference));
    }

    const Trace& arm_;
    std::vector<double> turns_;  // the angles between segments
    double turn_variance_ = 0;
    std::vector<Bend> bends_;
    BandMatrix covariance_;
    std::vector<double> shifts_;
    std::vector<double> spent_, squares_;  // before each bend
};

}  // namespace faultline::detail
