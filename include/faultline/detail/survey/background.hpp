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
    float roughness;  ///< the usual misfit: the noise, where f is smooth enough
    float radius;     ///< the usual radius of a stencil, 1.25 h among random sites
};

/// Means over each group, spread to the groups around. The roughness is spread as a harmonic mean, which the large
/// misfits on a fault barely raise: it holds even where most stencils meet one. Means are by area, so that a dense
/// cluster does not set the standard for the sparse ground beside it.
inline Buffer<Background> backgrounds(const Groups& groups, const Buffer<Stencil>& stencils,
                                      const Buffer<Plane>& planes, double least_roughness, int threads) {
    constexpr int spreads = 3;           // reaches about 6 h, well beyond the stencils that one fault touches
    constexpr double noise_bias = 0.87;  // what these means make of Gaussian noise of deviation 1
    static constexpr float least_smoothness = 0.25F;  // where no plane exists: local values span at most 4
    using Sums = Eigen::Array4d;
    struct Mean {
        float smoothness, radius;  // smoothness is 1 / roughness
    };
    const auto floor = (std::max)(noise_bias * least_roughness, 1e-36);  // its inverse must fit a float

    Buffer<Mean> means = groups.reduce(
        [&](std::size_t i) {
            const Plane& plane = planes[i];
            return plane.exists() ? Sums(1, plane.radius, 1, plane.misfit) : Sums(1, plane.radius, 0, 0);
        },
        [&](const Sums& sum) {
            return Mean{float(sum[2] / (std::max)(sum[3], floor * (std::max)(sum[2], 1.0))), float(sum[1] / sum[0])};
        },
        threads);
    for (int spread = 0; spread < spreads; ++spread) {
        means = groups.reduce(
            [&](std::size_t i) {
                // The two farthest neighbours are the likeliest to be in other groups.
                const Mean &a = means[groups.of(stencils[i][3])], &b = means[groups.of(stencils[i][4])];
                const double wa = square(a.radius), wb = square(b.radius);
                return Sums(0, wa * a.radius + wb * b.radius, wa * a.smoothness + wb * b.smoothness, wa + wb);
            },
            [](const Sums& sum) {
                return Mean{float(sum[2] / sum[3]), float(sum[1] / sum[3])};
            },
            threads);
    }
    Buffer<Background> result(means.size());
    std::transform(means.begin(), means.end(), result.begin(), [](const Mean& mean) {
        return Background{1 / (float(noise_bias) * (std::max)(mean.smoothness, least_smoothness)), mean.radius};
    });
    return result;
}

}  // namespace faultline::detail
