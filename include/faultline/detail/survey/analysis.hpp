// Fills a level: the plane at each sample, the background around it, and whether it stands out from that.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/background.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/detail/survey/rounding.hpp>
#include <faultline/detail/survey/spikes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

/// Returns the stencils, which are needed only until the samples are flagged.
inline Buffer<Stencil> fit_planes(Level& level, int threads) {
    Buffer<Stencil> stencils(level.size());
    level.planes.resize(level.size());
    for_each_index(level.size(), sample_block, threads, [&](std::size_t i) {
        const StencilFit fit = fit_stencil(level.samples, level.search, i);
        stencils[i] = fit.stencil;
        level.planes[i] = fit.plane;
    });
    return stencils;
}

/// What the errors of the values leave at the least, however smooth the ground.
struct LeastRoughness {
    double everywhere;
    const Rounding& rounding;

    [[nodiscard]] double at(double value) const {
        return (std::max)(everywhere, rounding.step_at(value) * (1 / std::sqrt(12.0)));
    }
};

/// Wild patches become single wild means on some level, so every level has its spikes set aside.
inline void flag_samples(Level& level, const Buffer<Stencil>& stencils, const LeastRoughness& least, int threads) {
    // Noise exceeds the first in one stencil in a thousand. Coarser levels have few samples, so they can afford more
    // false starts, and need them to find the faintest faults.
    const float threshold = level.is_finest() ? 2.3F : 1.7F;
    const auto least_roughness = [&](std::size_t i) { return least.at(level.value(i)); };
    level.backgrounds =
        backgrounds(stencils, level.planes, least_roughness, level.is_finest() ? among_samples : among_means, threads);
    level.flags.resize(level.size());
    for_blocks(level.size(), sample_block, threads, [&](std::size_t begin, std::size_t end) {
        SpikeTest is_spike(level);
        for (std::size_t i = begin; i < end; ++i) {
            // Very smooth ground lowers the roughness for some way around, so a stencil must stand out nearby too.
            const bool stands_out =
                level.excess(i) > threshold && level.planes[i].misfit > level.background(i).near_roughness;
            level.flags[i] = !stands_out ? SampleFlag::smooth : is_spike(i) ? SampleFlag::spike : SampleFlag::flagged;
        }
    });
}

}  // namespace faultline::detail
