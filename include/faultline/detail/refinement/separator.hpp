// The mean of all the smooth curves that separate the samples of one side from those of the other, by expectation
// propagation: each sample's vote is replaced by the Gaussian pull that has the same effect, given all the others.
#pragma once

#include <faultline/detail/base/lanes.hpp>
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
        : smoother_(arm, ripples),
          least_blur_(least_blur),
          blur_((std::max)(least_blur, first_blur)),
          fixed_(by_segment(arm, fixed)) {
        pack(votes);
    }

    std::vector<Belief> shifts(int rounds) {
        constexpr int roughly_settled = 2, settled = 5;  // rounds: the blur is chosen after each
        for (int round = 0; round < rounds; ++round) {
            update_pulls(round == 0 ? 1 : damping);
            smoother_.solve(pulls_);
            update_cavities();
            if (round > 0) smoother_.learn(pulls_);
            if (round == roughly_settled || round == settled) choose_blur();
        }
        return smoother_.shifts();
    }

private:
    static constexpr double first_doubt = 0.5;  // in steps: the error of a rough curve
    static constexpr double first_blur = 0.2;   // in steps
    static constexpr double damping = 0.6;      // all pulls change at once, and would overshoot

    /// Beyond this many deviations from the curve, a vote no longer depends on where exactly the curve is.
    static constexpr double range = 4.5;
    /// Of a precision, once a vote is taken out of it: less would be rounding.
    static constexpr double least_left = 0.05;

    /// Four votes beside one segment. A lane that has no vote has no certainty.
    struct Ballot {
        std::size_t segment;
        Pack<float> share, offset, certainty;
        Lanes precision, pull;
        Lanes mean, variance = square(first_doubt);  // of the shift at each vote, as all the others have it
    };

    void pack(const std::vector<Vote>& votes) {
        std::vector<std::size_t> next(fixed_.size());
        for (const Vote& vote : votes) ++next[std::size_t(vote.segment)];
        std::size_t packs = 0;
        for (std::size_t& count : next) packs += packs_for(std::exchange(count, packs * lane_count));
        ballots_.resize(packs);
        for (const Vote& vote : votes) {
            const std::size_t place = next[std::size_t(vote.segment)]++, lane = place % lane_count;
            Ballot& ballot = ballots_[place / lane_count];
            ballot.segment = std::size_t(vote.segment);
            ballot.share[lane] = float(vote.share);
            ballot.offset[lane] = float(vote.offset);
            ballot.certainty[lane] = float(vote.certainty);
        }
    }

    struct Likelihood {
        Lanes value, slope;  // in z
    };

    /// Of votes at z deviations to the left of the curve. Abramowitz and Stegun 26.2.17 gives the normal tail from the
    /// density, which is needed anyway. That is a short series for exp(-z^2 / 64), to the power of 32.
    static Likelihood likelihood(const Lanes& certainty, const Lanes& z) {
        const Lanes size = lesser(magnitude(z), range), y = square(size) * (1.0 / 64), y2 = y * y;
        const Lanes series = (1 - y) + y2 * ((1.0 / 2 - y * (1.0 / 6)) + y2 * (1.0 / 24 - y * (1.0 / 120)));
        const Lanes power = square(square(square(square(square(series)))));
        const Lanes density = if_less(size, range, power * (1 / std::sqrt(2 * pi)), 0);
        const Lanes t = 1 / (1 + 0.2316419 * size), t2 = t * t;
        const Lanes tail =
            density * t * ((0.319381530 - 0.356563782 * t) + t2 * ((1.781477937 - 1.821255978 * t) + 1.330274429 * t2));
        return {0.5 + if_less(0, z, certainty, -certainty) * (0.5 - tail), certainty * density};
    }

    void update_cavities() {
        for (Ballot& ballot : ballots_) {
            const auto [start, end, covariance] = smoother_.on_segment(ballot.segment);
            const Lanes share = ballot.share, mean = mix(start.mean, end.mean, share);
            const Lanes all = mix(mix(start.variance, covariance, share), mix(covariance, end.variance, share), share);
            const Lanes variance = larger(all / larger(1 - ballot.precision * all, least_left), 0);
            ballot.mean = mean + variance * (ballot.precision * mean - ballot.pull);
            ballot.variance = lesser(variance, 1);
        }
    }

    void update_pulls(double rate) {
        for (Ballot& ballot : ballots_) {
            const Lanes per_deviation = 1 / root(ballot.variance + square(blur_));
            const Lanes z = (ballot.offset - ballot.mean) * per_deviation;
            // The slope and minus the curvature of the log-likelihood, as functions of the mean.
            const Likelihood at = likelihood(ballot.certainty, z);
            const Lanes slope = -at.slope * per_deviation / at.value;
            const Lanes curvature = larger(slope * (slope - z * per_deviation), 0);
            const Lanes widening = 1 / larger(1 - curvature * ballot.variance, least_left);
            ballot.precision = mix(ballot.precision, curvature * widening, rate);
            ballot.pull = mix(ballot.pull, (slope + ballot.mean * curvature) * widening, rate);
        }
        pulls_ = fixed_;
        for (const Ballot& ballot : ballots_) {
            const Lanes end = ballot.share, start = 1 - end;
            SegmentPull& sum = pulls_[ballot.segment];
            sum.start_precision += (ballot.precision * start * start).sum();
            sum.joint_precision += (ballot.precision * start * end).sum();
            sum.end_precision += (ballot.precision * end * end).sum();
            sum.start_pull += (ballot.pull * start).sum();
            sum.end_pull += (ballot.pull * end).sum();
        }
    }

    /// Real edges are ragged. Takes the blur that best predicts each vote from the others.
    void choose_blur() {
        constexpr std::array<double, 3> blurs{0.02, 0.12, 0.25};  // in steps; more would excuse cutting corners
        constexpr double least_product = 1e-200;                  // before it could underflow
        blur_ = least_blur_;
        if (least_blur_ >= blurs.back()) return;
        double best = -std::numeric_limits<double>::infinity();
        for (const double choice : blurs) {
            const double blur = (std::max)(choice, least_blur_);
            double sum = 0, product = 1;
            for (const Ballot& ballot : ballots_) {
                const Lanes z = (ballot.offset - ballot.mean) / root(ballot.variance + square(blur));
                const Lanes value = likelihood(ballot.certainty, z).value;
                product *= (value[0] * value[1]) * (value[2] * value[3]);
                if (product < least_product) sum += std::log(std::exchange(product, 1.0));
            }
            sum += std::log(product);
            if (sum > best) best = sum, blur_ = blur;
        }
    }

    Smoother smoother_;
    double least_blur_, blur_;
    std::vector<Ballot> ballots_;
    std::vector<SegmentPull> fixed_, pulls_;
};

}  // namespace faultline::detail
