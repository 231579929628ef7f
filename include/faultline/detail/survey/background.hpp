// What the planes look like away from faults, around each group of samples.
#pragma once

#include <faultline/detail/buffer.hpp>
#include <faultline/detail/survey/groups.hpp>
#include <faultline/detail/survey/planes.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cstddef>

namespace faultline::detail {

struct Background {
    float roughness;       ///< the usual misfit: the noise, where f is smooth enough
    float near_roughness;  ///< the same from only the nearest groups
    float radius;          ///< the usual radius of a stencil, 1.25 h among random sites
};

/// Means over each group, spread to the groups around. The roughness is spread as a harmonic mean, which the large
/// misfits on a fault barely raise: it holds even where most stencils meet one. Means are by area, so that a dense
/// cluster does not set the standard for the sparse ground beside it.
inline Buffer<Background> backgrounds(const Groups& groups, const Buffer<Stencil>& stencils,
                                      const Buffer<Plane>& planes, double least_roughness, int threads) {
    constexpr int spreads = 3;           // reaches about 6 h, well beyond the stencils that one fault touches
    constexpr double noise_bias = 0.87;  // what these means make of Gaussian noise of deviation 1
    static constexpr float least_smoothness = 0.25F;  // where no plane exists: local values span at most 4
    const auto floor = (std::max)(noise_bias * least_roughness, 1e-35);  // its inverse must fit a float

    // An area, and that times the radius and times the smoothness, which is 1 / roughness.
    using Weighted = Eigen::Array4f;
    const auto weighted = [](float r, float smoothness) { return Weighted(r * r, r * r * r, r * r * smoothness, 0); };
    using Sums = Eigen::Array4d;
    Buffer<Weighted> means = groups.reduce(
        [&](std::size_t i) {
            const Plane& plane = planes[i];
            return plane.exists() ? Sums(1, plane.radius, 1, plane.misfit) : Sums(1, plane.radius, 0, 0);
        },
        [&](const Sums& sum) {
            return weighted(float(sum[1] / sum[0]),
                            float(sum[2] / (std::max)(sum[3], floor * (std::max)(sum[2], 1.0))));
        },
        threads);
    Buffer<Background> result(means.size());
    for (int spread = 1; spread <= spreads; ++spread) {
        // The two farthest neighbours are the likeliest to be in other groups.
        means = groups.reduce(
            [&](std::size_t i) -> Weighted {
                return means[groups.of(stencils[i][3])] + means[groups.of(stencils[i][4])];
            },
            [&](const Weighted& sum) { return weighted(sum[1] / sum[0], sum[2] / sum[0]); }, threads);
        if (spread != 1 && spread != spreads) continue;
        for_each_index(means.size(), sample_block, threads, [&](std::size_t g) {
            const float roughness = 1 / (float(noise_bias) * (std::max)(means[g][2] / means[g][0], least_smoothness));
            result[g] = {roughness, spread == 1 ? roughness : result[g].near_roughness, means[g][1] / means[g][0]};
        });
    }
    return result;
}

}  // namespace faultline::detail
