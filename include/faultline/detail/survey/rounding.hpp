// Tells a smooth surface with rounded values, whose terraces are not faults, from a map of classes, whose steps are.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// The step to which the values were rounded, or 0. Rounding leaves a staircase: many levels, each one step above the
/// last, and unless the ground is steep, few other differences between neighbours.
inline double rounding_step(const Samples<double>& samples, const Buffer<Stencil>& stencils) {
    constexpr std::size_t most_pairs = 20000;  // plenty for shares and for the least difference
    constexpr std::size_t least_stairs = 8;    // fewer ordered levels are more likely classes
    constexpr double slack = 0.1;  // of a step: decimal steps are not exact in binary, least of all in float
    struct Difference {
        double low, size;
    };
    std::vector<Difference> differences;
    std::size_t level_pairs = 0;
    for_some_indices(samples.size(), most_pairs, [&](std::size_t i) {
        const double a = samples.value(i), b = samples.value(stencils[i].back());
        if (a == b) {
            ++level_pairs;
        } else {
            differences.push_back({(std::min)(a, b), std::abs(a - b)});
        }
    });
    if (level_pairs == 0 || differences.empty()) return 0;
    double step = differences.front().size;
    for (const Difference& difference : differences) step = (std::min)(step, difference.size);

    std::vector<double> stairs;
    for (const Difference& difference : differences) {
        if (difference.size < (1 + slack) * step) stairs.push_back(difference.low);
    }
    const bool like_classes = level_pairs > differences.size() && 2 * stairs.size() < differences.size();
    sort_by(stairs, [](double level) { return Key{level}; });
    stairs.erase(std::unique(stairs.begin(), stairs.end()), stairs.end());
    return stairs.size() >= least_stairs && !like_classes ? step : 0;
}

}  // namespace faultline::detail
