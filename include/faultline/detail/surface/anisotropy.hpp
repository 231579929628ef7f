// Finds the direction in which the ground of a neighbourhood is drawn out, as it is along a ditch or a ridge.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/variogram.hpp>

#include <algorithm>
#include <cmath>

namespace faultline::detail::surface {

/// From the scatter of the slopes of a detail at its own sites. Its variogram must be the plain power of three halves.
inline Anisotropy anisotropy_of_slopes(const Detail& detail) {
    constexpr double most_ratio = 16;  // beyond it, the bend of a road or a river would matter more
    const auto count = double(detail.terms.size());
    Vec mean;
    double xx = 0, xy = 0, yy = 0;
    for (const Detail::Term& here : detail.terms) {
        Vec rise;
        for (const Detail::Term& term : detail.terms) {
            const Vec offset = here.place - term.place;
            if (offset != Vec()) rise += term.weight / std::sqrt(offset.norm()) * offset;
        }
        const Vec slope = rise.x() * detail.metric.first_row + rise.y() * detail.metric.second_row;
        mean += slope / count;
        xx += square(slope.x()) / count, xy += slope.x() * slope.y() / count, yy += square(slope.y()) / count;
    }
    xx -= square(mean.x()), xy -= mean.x() * mean.y(), yy -= square(mean.y());
    const double angle = std::atan2(2 * xy, xx - yy) / 2, excess = std::hypot(2 * xy, xx - yy);
    const double most = xx + yy + excess, least = (std::max)(xx + yy - excess, most / square(most_ratio));
    return least > 0 ? Anisotropy{{std::cos(angle), std::sin(angle)}, std::sqrt(most / least)} : Anisotropy{};
}

/// Each fit gives the slopes for the next, for as long as the data become more likely. Between lines the slopes cling
/// to the square direction, so others are tried first.
inline Anisotropy likeliest_anisotropy(const Neighbourhood& around, Sampling sampling) {
    constexpr int directions = 6;  // 30 degrees apart: a first ratio blurs as much
    constexpr double first_ratio = 2.5;
    constexpr int most_rounds = 3;      // each takes the ratio some three times further
    constexpr double least_gain = 0.5;  // of deviance, for each datum: less comes of the variogram being wrong
    constexpr Variogram variogram{Growth::three_halves, 0, 0};
    const Basis plane(around.disc, around.data.size(), {}, 1);
    const Table design = design_of(plane, around.data);
    Anisotropy best;
    const Kriging isotropic({around, variogram, best}, plane, design);
    Detail detail = isotropic.detail();
    double least = isotropic.deviance();
    const double to_beat = least - least_gain * double(around.data.size());
    const auto improves = [&](const Anisotropy& tried) {
        const Kriging kriging({around, variogram, tried}, plane, design);
        const double deviance = kriging.deviance();
        if (!(deviance < least)) return false;
        best = tried, least = deviance, detail = kriging.detail();
        return true;
    };
    for (int k = 0; k < directions && sampling == Sampling::lines; ++k) {
        improves({{std::cos(pi * k / directions), std::sin(pi * k / directions)}, first_ratio});
    }
    for (int round = 0; round < most_rounds && improves(anisotropy_of_slopes(detail));) ++round;
    return least < to_beat ? best : Anisotropy();
}

}  // namespace faultline::detail::surface
