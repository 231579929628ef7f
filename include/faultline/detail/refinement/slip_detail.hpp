// Windows are ten scales long, and level a throw that swings within them. What they miss is in their residuals, and is
// given back band by band, as far as it stands above the noise (a Wiener filter).
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The residuals of one side, summed by the nearest node.
struct Residuals {
    std::vector<double> weights, sums, squares;
    /// Those of the nearer samples less those of the farther. Slip moves both alike, so this is noise alone, with the
    /// correlation that it has along the trace.
    std::vector<double> contrasts;
};

inline Residuals residuals_of(const Windows& windows, const Trace& trace, Hand hand) {
    constexpr double median_depth = 0.35;  // by weight, as a share of the side's
    const std::vector<double> zeros(trace.nodes.size());
    Residuals residuals{zeros, zeros, zeros, zeros};
    for (int segment = 0; segment < trace.segments(); ++segment) {
        windows.band().visit_segment(segment, [&](const BandSample& sample) {
            const int k = int(trace.slot(segment + int(sample.share > 0.5)));
            const double shoulder = trace[k].shoulder();
            const double depth =
                ((hand == Hand::left ? sample.offset : -sample.offset) - shoulder) / (trace[k].reach() - shoulder);
            if (depth < 0 || depth > 1 || windows.nearest(k) == nullptr) return;
            const double residual = sample.value - windows.side_at(k, hand, sample.site);
            const double weight = (1 - square(depth)) * biweight(residual / trace[k].misfit)[0];
            residuals.weights[std::size_t(k)] += weight;
            residuals.sums[std::size_t(k)] += weight * residual;
            residuals.squares[std::size_t(k)] += weight * square(residual);
            residuals.contrasts[std::size_t(k)] += (depth < median_depth ? weight : -weight) * residual;
        });
    }
    return residuals;
}

/// The means of a side's residuals over ever shorter lengths. A band is one of them, less the one before.
class DetailBands {
public:
    Residuals residuals;
    std::vector<double> detail, noise;  ///< of the present band, at each node
    std::vector<double> restored;       ///< of the detail of all bands so far

    DetailBands(const Windows& windows, const Trace& trace, Hand hand)
        : residuals(residuals_of(windows, trace, hand)),
          detail(trace.nodes.size()),
          noise(detail),
          restored(detail),
          trace_(trace),
          coarser_detail_(detail),
          coarser_noise_(detail) {}

    /// Goes on to the band of the means over so many nodes each way.
    void advance_to(int radius) {
        constexpr double least_weight = 2;  // of the samples in a mean: one that is alone says little
        const auto under_tent = [&](const std::vector<double>& values) {
            return smoothed(trace_, smoothed(trace_, values, (radius + 1) / 2), radius / 2);
        };
        const std::vector<double> weights = under_tent(residuals.weights), sums = under_tent(residuals.sums),
                                  contrasts = under_tent(residuals.contrasts);
        for (std::size_t k = 0; k < weights.size(); ++k) {
            const double share = 1 / (std::max)(weights[k], least_weight / (radius + 1));
            detail[k] = share * sums[k] - std::exchange(coarser_detail_[k], share * sums[k]);
            noise[k] = share * contrasts[k] - std::exchange(coarser_noise_[k], share * contrasts[k]);
        }
    }

private:
    const Trace& trace_;
    std::vector<double> coarser_detail_, coarser_noise_;
};

/// For a jump whose sides have been read from these windows.
inline void add_slip_detail(const Windows& windows, Trace& trace) {
    constexpr double span = 6;     // in reaches, each way: enough of each band to tell its power
    constexpr double caution = 2;  // on the power of the noise, which is itself an estimate
    const double per_reach = nodes_per_reach(trace);
    const auto mean_around = [&](const auto& value_at) {
        std::vector<double> values(trace.nodes.size());
        for (std::size_t k = 0; k < values.size(); ++k) values[k] = value_at(k);
        return smoothed(trace, values, int(span * per_reach));
    };
    DetailBands left(windows, trace, Hand::left), right(windows, trace, Hand::right);
    std::vector<double> added_variance(trace.nodes.size());
    for (int radius = int(per_reach); radius > 0; radius /= 2) {
        left.advance_to(radius), right.advance_to(radius);
        const auto power = mean_around([&](std::size_t k) { return square(left.detail[k] - right.detail[k]); });
        const auto noise = mean_around([&](std::size_t k) { return square(left.noise[k]) + square(right.noise[k]); });
        for (std::size_t k = 0; k < power.size(); ++k) {
            const double gain = power[k] > caution * noise[k] ? 1 - caution * noise[k] / power[k] : 0;
            left.restored[k] += gain * left.detail[k], right.restored[k] += gain * right.detail[k];
            added_variance[k] += gain * noise[k];
        }
    }

    // The windows took that detail for misfit, and their errors shrink with what is left of it.
    const auto before =
        mean_around([&](std::size_t k) { return left.residuals.squares[k] + right.residuals.squares[k]; });
    const auto explained = mean_around([&](std::size_t k) {
        const auto of = [k](const DetailBands& side) {
            return side.restored[k] * (2 * side.residuals.sums[k] - side.restored[k] * side.residuals.weights[k]);
        };
        return of(left) + of(right);
    });
    for (std::size_t k = 0; k < before.size(); ++k) {
        Node& node = trace.nodes[k];
        const double unexplained = before[k] > 0 ? std::clamp(1 - explained[k] / before[k], 0.0, 1.0) : 1;
        node.left += left.restored[k], node.right += right.restored[k];
        node.jump_error = std::sqrt(unexplained * square(node.jump_error) + added_variance[k]);
    }
}

}  // namespace faultline::detail
