// What the planes look like away from faults. It is spread from neighbour to neighbour, so that each sample's
// background depends on nothing but the samples around it.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/planes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

struct Background {
    float roughness;     ///< the misfit of the smoother planes within about 6 h: the noise, where f is smooth enough
    float usual_misfit;  ///< of all the planes within about 3 h, by a mean of square roots
    float radius;        ///< the usual radius of a stencil, 1.25 h among random sites
    Index smoothest;     ///< the sample whose plane fits best, of those whose stencils hold this one
};

struct Spreading {
    int further_rounds;  ///< beyond the near ones
    float radius_gain;   ///< undoes a drift towards chance clumps of sites, which means over cells do not have
};
inline constexpr Spreading among_samples{6, 1.05F};
/// Means have lost the noise, so faults close together raise their roughness more; and there are few of them.
inline constexpr Spreading among_means{14, 1};

/// Replaces each item, so many times over, by mean(it, and the items of its three farthest neighbours). The nearer two
/// would draw it into every chance clump of sites. `next` is scratch, of the same size.
template <class Item, class Mean>
void spread(Buffer<Item>& items, Buffer<Item>& next, const Buffer<Stencil>& stencils, int rounds, int threads,
            const Mean& mean) {
    for (int round = 0; round < rounds; ++round) {
        for_each_index(items.size(), sample_block, threads, [&, last = items.data()](std::size_t i) {
            next[i] = mean(last[i], last[stencils[i][2]], last[stencils[i][3]], last[stencils[i][4]]);
        });
        items.swap(next);
    }
}

/// The roughness is a harmonic mean, which the large misfits on a fault barely raise: it holds even where most stencils
/// meet one. Means are by area, so that a dense cluster does not set the standard for the sparse ground beside it.
template <class LeastAt>
Buffer<Background> backgrounds(const Buffer<Stencil>& stencils, const Buffer<Plane>& planes,
                               const LeastAt& least_roughness, const Spreading& spreading, int threads) {
    constexpr int near_rounds = 4;                    // just beyond the stencils that one fault touches
    static constexpr float noise_bias = 0.85F;        // what these means make of Gaussian noise of deviation 1
    static constexpr float least_smoothness = 0.25F;  // where no plane exists: local values span at most 4
    static constexpr double least_misfit = 1e-35;     // its inverse must fit a float
    const auto roughness = [](float smoothness) { return 1 / (noise_bias * (std::max)(smoothness, least_smoothness)); };

    struct Mean {
        float weight, smoothness;  // the weight is at first the radius, and the smoothness one over the misfit
        float root = 0;            // of the misfit
    };
    Buffer<Mean> means(planes.size()), scratch(planes.size());
    for_each_index(planes.size(), sample_block, threads, [&](std::size_t i) {
        float radii = 0, misfits = 0, fitted = 0;  // over the stencil, as one plane may fit by chance
        const auto add = [&](const Plane& plane) {
            radii += plane.radius;
            misfits += plane.exists() ? plane.misfit : 0;
            fitted += plane.exists() ? 1 : 0;
        };
        add(planes[i]);
        for (const Index j : stencils[i]) add(planes[j]);
        const auto floor = float((std::max)(noise_bias * least_roughness(i), least_misfit));
        const float mean_misfit = (std::max)(misfits / (std::max)(fitted, 1.0F), floor);
        means[i] = {radii / (stencil_size + 1), fitted > 0 ? 1 / mean_misfit : 0,
                    std::sqrt(planes[i].exists() ? (std::max)(planes[i].misfit, floor) : mean_misfit)};
    });
    spread(means, scratch, stencils, near_rounds, threads, [](const auto&... m) {
        const float per_area = 1 / ((m.weight * m.weight) + ...);
        return Mean{per_area * ((m.weight * m.weight * m.weight) + ...),
                    per_area * ((m.weight * m.weight * m.smoothness) + ...),
                    per_area * ((m.weight * m.weight * m.root) + ...)};
    });

    // From here on the areas stay with the smoothness that they weigh, so a round is only a sum.
    scratch = Buffer<Mean>();
    struct Sum {
        float area, smoothness;
    };
    Buffer<Sum> sums(planes.size()), next_sums(planes.size());
    for_each_index(planes.size(), sample_block, threads, [&](std::size_t i) {
        const float area = means[i].weight * means[i].weight;
        sums[i] = {area, area * means[i].smoothness};
    });
    spread(sums, next_sums, stencils, spreading.further_rounds, threads, [](const auto&... s) {
        constexpr float share = 1.0F / sizeof...(s);
        return Sum{share * (s.area + ...), share * (s.smoothness + ...)};
    });
    for_each_index(planes.size(), sample_block, threads,
                   [&](std::size_t i) { means[i].smoothness = sums[i].smoothness / sums[i].area; });
    sums = Buffer<Sum>(), next_sums = Buffer<Sum>();  // the memory of a search is at its peak here

    Buffer<Background> result(planes.size());
    for_each_index(planes.size(), sample_block, threads, [&](std::size_t i) {
        const auto [radius, smoothness, root] = means[i];
        result[i] = {roughness(smoothness), root * root, radius * spreading.radius_gain, Index(i)};
    });
    for (Index i = 0; i < planes.size(); ++i) {
        for (const Index j : stencils[i]) {
            Index& smoothest = result[j].smoothest;
            smoothest = planes[i].misfit < planes[smoothest].misfit ? i : smoothest;
        }
    }
    return result;
}

}  // namespace faultline::detail
