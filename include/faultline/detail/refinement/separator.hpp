// The mean of all the smooth curves that separate the samples of one side from those of the other, by expectation
// propagation: each sample's vote is replaced by the Gaussian pull that has the same effect, given all the others.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/smoother.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// What a sample's value says about its side.
struct Vote {
    int segment;
    double share;
    double offset;     ///< in steps, positive on the left
    double certainty;  ///< P(left) - P(right)
};

class Separator {
public:
    /// `least_blur` is in steps: the distance from the curve within which a sample may be on either side.
    /// `fixed` are pulls that no sample made.
    Separator(const Trace& arm, const std::vector<Vote>& votes, const std::vector<Pull>& fixed, double least_blur,
              Ripples ripples)
        : votes_(votes), smoother_(arm, ripples), least_blur_(least_blur), blur_((std::max)(least_blur, first_blur)) {
        for (const Vote& vote : votes) pulls_.push_back({vote.segment, vote.share});
        pulls_.insert(pulls_.end(), fixed.begin(), fixed.end());
        cavities_.assign(votes.size(), {0, square(first_doubt)});
    }

    std::vector<Belief> shifts() {
        constexpr int rounds = 8;  // by then the curve moves by a hundredth of a step a round
        for (int round = 0; round < rounds; ++round) {
            update_pulls(round == 0 ? 1 : damping);
            smoother_.solve(pulls_);
            update_cavities();
            if (round > 0) smoother_.learn(pulls_);
            if (round == 2 || round == 5) choose_blur();  // once the curve has roughly settled, and again
        }
        return smoother_.shifts();
    }

private:
    static constexpr double first_doubt = 0.5;  // in steps: the error of a rough curve
    static constexpr double first_blur = 0.2;
    static constexpr double damping = 0.6;  // all pulls change at once, and would overshoot

    /// Beyond this many deviations from the curve, a vote no longer depends on where exactly the curve is.
    static constexpr double range = 4.5;

    struct Likelihood {
        double value, slope;  // in z
    };

    /// Of a vote at z deviations to the left of the curve. Abramowitz and Stegun 26.2.17 gives the normal tail to 1e-7
    /// from the density, which is needed anyway.
    static Likelihood likelihood(const Vote& vote, double z) {
        const double agreement = z > 0 ? vote.certainty : -vote.certainty;
        if (std::abs(z) > range) return {(1 + agreement) / 2, 0};
        const double density = std::exp(-z * z / 2) / std::sqrt(2 * pi), t = 1 / (1 + 0.2316419 * std::abs(z));
        const double tail =
            density * t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        return {(1 + agreement) / 2 - agreement * tail, vote.certainty * density};
    }

    /// What the other samples say about the shift at each sample.
    void update_cavities() {
        for (std::size_t i = 0; i < votes_.size(); ++i) {
            const Belief all = smoother_.at(pulls_[i]);
            const double widening = 1 / (std::max)(1 - pulls_[i].precision * all.variance, 0.05);
            const double variance = (std::max)(all.variance * widening, 0.0);
            cavities_[i] = {all.mean + variance * (pulls_[i].precision * all.mean - pulls_[i].pull),
                            (std::min)(variance, 1.0)};
        }
    }

    void update_pulls(double rate) {
        for (std::size_t i = 0; i < votes_.size(); ++i) {
            const auto [mean, variance] = cavities_[i];
            const double per_deviation = 1 / std::sqrt(variance + square(blur_));
            const double z = (votes_[i].offset - mean) * per_deviation;
            double precision = 0, pull = 0;
            if (std::abs(z) < range) {
                // The slope and minus the curvature of the log-likelihood, as functions of the mean.
                const Likelihood at = likelihood(votes_[i], z);
                const double slope = -at.slope * per_deviation / at.value;
                const double curvature = (std::max)(0.0, slope * (slope - z * per_deviation));
                const double widening = 1 / (std::max)(1 - curvature * variance, 0.05);
                precision = curvature * widening;
                pull = (slope + mean * curvature) * widening;
            }
            pulls_[i].precision = mix(pulls_[i].precision, precision, rate);
            pulls_[i].pull = mix(pulls_[i].pull, pull, rate);
        }
    }

    /// Real edges are ragged. Takes the blur that best predicts each vote from the others.
    void choose_blur() {
        constexpr std::array<double, 3> blurs{0.02, 0.12, 0.25};  // in steps; more would excuse cutting corners
        double best = -std::numeric_limits<double>::infinity();
        for (const double choice : blurs) {
            const double blur = (std::max)(choice, least_blur_);
            double sum = 0, product = 1;
            for (std::size_t i = 0; i < votes_.size(); ++i) {
                const double z =
                    (votes_[i].offset - cavities_[i].mean) / std::sqrt(cavities_[i].variance + square(blur));
                product *= likelihood(votes_[i], z).value;
                if (product < 1e-200) sum += std::log(std::exchange(product, 1.0));
            }
            sum += std::log(product);
            if (sum > best) best = sum, blur_ = blur;
        }
    }

    const std::vector<Vote>& votes_;
    Smoother smoother_;
    double least_blur_, blur_;
    std::vector<Pull> pulls_;  // one for each vote, and then the fixed ones
    std::vector<Belief> cavities_;
};

}  // namespace faultline::detail
