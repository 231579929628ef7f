// The likeliest smooth curve near a given one. Its nodes shift along their normals, the changes of its curvature are
// Gaussian, and their variance is learnt from the data, stretch by stretch (MacKay's evidence iteration).
#pragma once

#include <faultline/detail/math.hpp>
#include <faultline/detail/refinement/band_matrix.hpp>
#include <faultline/detail/trace.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

/// A Gaussian factor on the shift at one place on a curve: exp(pull * shift - precision * shift^2 / 2).
struct Pull {
    int segment;
    double share;
    double precision = 0, pull = 0;
};

struct Belief {
    double mean, variance;
};

/// Shifts are in steps of the trace, and positive to the left.
class Smoother {
public:
    explicit Smoother(const Trace& arm)
        : arm_(arm), covariance_(arm.size(), arm.closure), shifts_(arm.nodes.size()), freedom_(arm.nodes.size()) {
        std::vector<double> turns;  // at the nodes from 1 on
        for (int k = 1; k <= (arm.closed() ? arm.size() + 1 : arm.size() - 2); ++k) {
            const Vec before = arm.chord(k - 1, k), after = arm.chord(k, k + 1);
            turns.push_back(angle_between(before, after));
        }
        for (int k = 0; k + 1 < int(turns.size()); ++k) {
            // Unequal steps turn by unequal angles on a circle.
            const double ratio = std::sqrt(arm[k + 2].step() / arm[k + 1].step());
            bends_.push_back(
                {turns[std::size_t(k) + 1] / ratio - turns[std::size_t(k)] * ratio, square(loosest_start)});
        }
    }

    [[nodiscard]] const std::vector<double>& shifts() const { return shifts_; }

    void solve(const std::vector<Pull>& pulls) {
        covariance_ = BandMatrix(arm_.size(), arm_.closure);
        std::fill(shifts_.begin(), shifts_.end(), 0.0);
        for (int k = 0; k < arm_.size(); ++k) covariance_(k, k) = 1 / square(tether);
        for (int k = 0; k < int(bends_.size()); ++k) {
            const Bend& bend = bends_[std::size_t(k)];
            const double stiffness = 1 / bend.variance;
            for (int a = 0; a < 4; ++a) {
                const double weight = stiffness * third_difference[std::size_t(a)];
                shifts_[arm_.slot(k + a)] -= weight * bend.change;
                for (int b = a; b < 4; ++b) covariance_(k + a, k + b) += weight * third_difference[std::size_t(b)];
            }
        }
        for (const Pull& p : pulls) {
            const int k = p.segment;
            covariance_(k, k) += p.precision * square(1 - p.share);
            covariance_(k, k + 1) += p.precision * p.share * (1 - p.share);
            covariance_(k + 1, k + 1) += p.precision * square(p.share);
            shifts_[std::size_t(k)] += p.pull * (1 - p.share);
            shifts_[arm_.slot(k + 1)] += p.pull * p.share;
        }
        covariance_.solve_and_invert(shifts_);
    }

    /// The shift at the place of a pull, after solve().
    [[nodiscard]] Belief at(const Pull& p) {
        const int k = p.segment;
        return {mix(shifts_[std::size_t(k)], shifts_[arm_.slot(k + 1)], p.share),
                square(1 - p.share) * covariance_(k, k) + 2 * p.share * (1 - p.share) * covariance_(k, k + 1) +
                    square(p.share) * covariance_(k + 1, k + 1)};
    }

    /// Sets each variance to the squared bends around it, per degree of freedom that the data spent on them.
    void learn(const std::vector<Pull>& pulls) {
        if (bends_.empty()) return;
        std::fill(freedom_.begin(), freedom_.end(), 0.0);
        for (const Pull& p : pulls) freedom_[std::size_t(p.segment)] += p.precision * at(p).variance;
        const double total = std::accumulate(freedom_.begin(), freedom_.end(), 0.0);
        if (!(total > 0)) return;
        const double bending_share = (std::max)(total - 3, total / 4) / total;  // any circle is free of bends
        std::vector<double> spent{0}, squares{0};                               // before each bend
        for (int k = 0; k < int(bends_.size()); ++k) {
            double change = bends_[std::size_t(k)].change;
            for (int a = 0; a < 4; ++a) change += third_difference[std::size_t(a)] * shifts_[arm_.slot(k + a)];
            squares.push_back(squares.back() + square(change));
            spent.push_back(spent.back() + bending_share * freedom_[arm_.slot(k + 1)]);
        }
        for (std::size_t k = 0, first = 0, last = 1; k < bends_.size(); ++k) {
            while (first < k && spent[k] - spent[first] > horizon) ++first;
            for (last = (std::max)(last, k + 1); last < bends_.size() && spent[last] - spent[k] < horizon;) ++last;
            const double variance = (squares[last] - squares[first]) / (spent[last] - spent[first] + 1e-9);
            bends_[k].variance = std::clamp(variance, square(stiffest), square(loosest));
        }
    }

private:
    static constexpr std::array<double, 4> third_difference{-1, 3, -3, 1};
    // Deviations of the change of curvature from one node to the next, in radians.
    static constexpr double stiffest = 2e-5;  // straight for hundreds of steps; stiffer would be ill-conditioned
    static constexpr double loosest = 0.3;    // can round a right angle within two steps
    static constexpr double loosest_start = 0.1;
    /// Degrees of freedom on each side over which a variance is averaged: fewer, and it would chase single samples.
    static constexpr double horizon = 4;
    /// In steps: holds the curve where there are no samples.
    static constexpr double tether = 10;

    struct Bend {
        double change, variance;
    };

    const Trace& arm_;
    std::vector<Bend> bends_;
    BandMatrix covariance_;
    std::vector<double> shifts_, freedom_;
};

}  // namespace faultline::detail
