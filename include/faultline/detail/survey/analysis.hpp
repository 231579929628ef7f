// Fills a level: the plane at each sample, the background around it, and whether it stands out from that.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/input/rows_by_sample.hpp>
#include <faultline/detail/survey/background.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/detail/survey/rounding.hpp>
#include <faultline/detail/survey/spikes.hpp>
#include <faultline/detail/survey/widening.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Of a complete field. Returns its stencils.
inline Buffer<Stencil> find_planes(const Level& level, Field& field, int threads) {
    Buffer<Stencil> stencils(level.size());
    field.planes.resize(level.size());
    for_blocks(level.size(), sample_block, threads, [&](std::size_t begin, std::size_t end) {
        constexpr double sound_breadth = 0.1;  // thinner stencils are one in a thousand among random sites
        level.find_stencils(begin, end, stencils);
        Widener widener(level.samples, level.search);
        for (std::size_t i = begin; i < end; ++i) {
            const StencilMoments moments(level.samples, field, i, stencils[i]);
            field.planes[i] = moments.plane();
            if (moments.broader_than(sound_breadth)) continue;
            widener.widen(stencils[i], i, moments);
            field.planes[i] = StencilMoments(level.samples, field, i, stencils[i]).plane();
        }
    });
    return stencils;
}

/// Among the samples that have a field. That of any other sample holds only itself, and so gives no plane.
inline Buffer<Stencil> stencils_within(const Level& level, const Field& field, int threads) {
    Buffer<Stencil> stencils(level.size());
    for (Index i = 0; i < level.size(); ++i) stencils[i].fill(i);
    const auto row = [&](std::size_t i) { return Row<double>{level.site(i).x(), level.site(i).y(), field.value(i)}; };
    if (field.count() == 0) return stencils;
    Level part(Samples<double>(rows_from<double>(level.size(), row), threads), threads);
    if (part.size() <= stencil_size) return stencils;
    const Buffer<Stencil> found = find_planes(part, part.fields.front(), threads);
    const RowsBySample places(part.samples, threads);
    const auto place_of = [&](std::size_t i) { return places.rows[places.starts[i]]; };
    for (std::size_t i = 0; i < part.size(); ++i)
        std::transform(found[i].begin(), found[i].end(), stencils[place_of(i)].begin(), place_of);
    return stencils;
}

/// Those of a level are needed only until its samples are flagged.
struct Stencils {
    Buffer<Stencil> shared;            ///< by the complete fields
    std::vector<Buffer<Stencil>> own;  ///< of each other field

    [[nodiscard]] const Buffer<Stencil>& of(std::size_t field) const {
        return own[field].empty() ? shared : own[field];
    }
};

inline Stencils fit_planes(Level& level, int threads) {
    Stencils stencils{find_planes(level, level.stand_in ? *level.stand_in : level.fields.front(), threads), {}};
    for (std::size_t c = 0; c < level.fields.size(); ++c) {
        Field& field = level.fields[c];
        stencils.own.push_back(field.is_complete() ? Buffer<Stencil>() : stencils_within(level, field, threads));
        if (!field.planes.empty()) continue;
        field.planes.resize(level.size());
        for_each_index(level.size(), sample_block, threads, [&, &own = stencils.of(c)](std::size_t i) {
            field.planes[i] = StencilMoments(level.samples, field, i, own[i]).plane();
        });
    }
    return stencils;
}

/// What the errors of the values leave at the least, however smooth the ground.
struct LeastRoughness {
    double everywhere;
    const Rounding& rounding;

    [[nodiscard]] double at(double value) const {
        return (std::max)(everywhere, rounding.step_at(value) * (1 / uniform_breadth));
    }
};

/// Whether the misfits come from curvature alone: they then grow as the square of a stencil's radius, and not at all
/// under noise.
inline bool is_free_of_noise(const Level& level, const Field& field) {
    static constexpr std::size_t wide = 24, most_tried = 100;  // twice the radius; and enough for a median
    constexpr double on_curves = 3;                            // rough ground has 2, and curved ground 4 or more
    constexpr double tiny = 1e-300;                            // keeps an exact plane from giving 0 / 0
    const auto growth = [&](std::size_t i) {
        const Plane& plane = field.planes[i];
        NormalEquations<3> equations;
        for (const Index j : level.search.nearest<wide>(level.site(i))) {
            const Vec span = level.site(j) - level.site(i), place = span / plane.radius;
            if (field.has(j)) equations.add({1, place.x(), place.y()}, field.rise(i, j, plane.gradient().dot(span)), 1);
        }
        return std::sqrt(NestedFit<3>(equations).residual() / (wide - 3)) / (plane.misfit + tiny);
    };
    return field.median(growth, most_tried) > on_curves;
}

/// In roughnesses.
inline float threshold_for_samples(const Level& level, const Field& field) {
    constexpr float in_noise = 2.3F;  // exceeded by one stencil in a thousand
    constexpr float on_curves = 4;    // there misfits scatter more, and any jump exceeds them by far
    return is_free_of_noise(level, field) ? on_curves : in_noise;
}
/// Flags on means only say where to look for spikes, and means are few.
inline constexpr float threshold_for_means = 1.7F;

/// Right beside a jump, every stencil that holds a sample may reach across. Such a sample takes the plane of a
/// neighbour, if that predicts it far better.
inline void borrow_planes(const Level& level, Field& field, const Buffer<Stencil>& stencils) {
    constexpr double least_lead = 2;  // in misfit: noise seldom gives so much
    std::vector<std::pair<std::size_t, Index>> borrowed;
    for (std::size_t i = 0; i < level.size(); ++i) {
        if (level.flags[i] != SampleFlag::flagged || !field.has(i)) continue;
        double to_beat = field.planes[field.background(i).smoothest].misfit / least_lead;
        for (const Index j : stencils[i]) {
            const Index owner = field.background(j).smoothest;
            const Plane& plane = field.planes[owner];
            const double expected = plane.gradient().dot(level.site(i) - level.site(j));
            const double miss = field.rise(j, i, expected) - expected;
            const double misfit = (std::max)(double(plane.misfit), std::abs(miss) / 2);
            if (misfit < to_beat) to_beat = misfit, borrowed.emplace_back(i, owner);
        }
    }
    for (const auto& [i, owner] : borrowed) field.backgrounds[i].smoothest = owner;
}

inline Spreading spreading_on(const Level& level) { return level.is_finest() ? among_samples : among_means; }

/// Wild patches become single wild means on some level, so every level has its spikes set aside.
inline void flag_samples(Level& level, Field& field, const Buffer<Stencil>& stencils, float threshold,
                         const LeastRoughness& least, int threads) {
    const auto least_roughness = [&](std::size_t i) { return least.at(field.value(i)); };
    field.backgrounds = backgrounds(stencils, field.planes, least_roughness, spreading_on(level), threads);
    level.flags.resize(level.size(), SampleFlag::smooth);
    for_blocks(level.size(), sample_block, threads, [&](std::size_t begin, std::size_t end) {
        SpikeTest is_spike(level, field);
        for (std::size_t i = begin; i < end; ++i) {
            // Very smooth ground lowers the roughness for some way around, so a stencil must stand out nearby too.
            const bool stands_out =
                field.excess(i) > threshold && field.planes[i].misfit > field.background(i).usual_misfit;
            if (stands_out && !level.is_spike(i))
                level.flags[i] = is_spike(i) ? SampleFlag::spike : SampleFlag::flagged;
        }
    });
    if (level.is_finest()) borrow_planes(level, field, stencils);
}

}  // namespace faultline::detail
