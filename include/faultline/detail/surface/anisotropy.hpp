// The grain of the ground in a neighbourhood, which carries a ditch or a ridge from one line of samples to the next.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/basis.hpp>
#include <faultline/detail/surface/cholesky.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/kriging.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/regression.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/variogram.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::detail::surface {

/// From the scatter of the slopes of a detail at its own sites. Its variogram must be the plain power of three halves.
inline Anisotropy anisotropy_of_slopes(const Detail& detail) {
    constexpr double most_ratio = 16;  // beyond it, the bend of a road or a river would matter more
    const auto count = double(detail.terms.size());
    Vec mean, excess;
    double variance = 0;
    for (const Detail::Term& here : detail.terms) {
        Vec rise;
        for (const Detail::Term& term : detail.terms) {
            const Vec offset = here.place - term.place;
            if (offset != Vec()) rise += term.weight / std::sqrt(offset.norm()) * offset;
        }
        const Vec slope = rise.x() * detail.metric.first_row + rise.y() * detail.metric.second_row;
        mean += slope / count;
        excess += doubled(slope) / count;
        variance += slope.squared_norm() / count;
    }
    excess += -doubled(mean);
    variance -= mean.squared_norm();
    const double most = variance + excess.norm(),
                 least = (std::max)(variance - excess.norm(), most / square(most_ratio));
    return least > 0 ? std::log(most / least) / 2 * excess.normalized() : Anisotropy();
}

/// The mean direction from each site to its nearest, with the angle doubled.
inline Vec direction_of_lines(const std::vector<Datum>& data) {
    Vec sum;
    for (const Datum& datum : data) {
        Vec shortest;
        for (const Datum& other : data) {
            const Vec step = other.site - datum.site;
            if (step != Vec() && (shortest == Vec() || step.squared_norm() < shortest.squared_norm())) shortest = step;
        }
        sum += doubled(shortest.normalized());
    }
    return sum.normalized();
}

/// The mean of some that are tried, weighted by likelihood. Each fit gives the slopes for the next, for as long as the
/// data become more likely. Among lines those cling to the square direction, so two slanting ones are tried first.
inline Anisotropy mean_anisotropy(const Neighbourhood& around, Sampling sampling) {
    constexpr double first_ratio = 2.5;  // blurs as much as the first directions are apart
    constexpr int most_rounds = 3;       // each takes the ratio some three times further
    constexpr double doubt = 0.2;        // of deviance, for each datum: so much comes of the variogram being wrong
    constexpr double least_gain = 0.5;   // likewise: among scattered sites, a mere peak gives less
    const Basis plane(around.disc, around.data.size(), {}, 1);
    const Table design = design_of(plane, around.data);
    const double temperature = doubt * double(around.data.size());
    Detail likeliest;
    Anisotropy sum;
    double least = HUGE_VAL, total = 0;  // the weights are relative to that of the least deviance
    const auto improves = [&](Anisotropy tried) {
        const Kriging kriging({around, {Growth::three_halves}, tried}, plane, design);
        const double deviance = kriging.deviance();
        if (!std::isfinite(deviance)) return false;
        const bool is_best = deviance < least;
        const double lesser = std::exp(-std::abs(deviance - least) / temperature);
        sum = is_best ? lesser * sum + tried : sum + lesser * tried;
        total = is_best ? lesser * total + 1 : total + lesser;
        if (is_best) least = deviance, likeliest = kriging.detail();
        return is_best;
    };
    if (!improves({})) return {};
    const double to_beat = least - least_gain * double(around.data.size());
    const Vec along = sampling == Sampling::lines ? direction_of_lines(around.data) : Vec();
    if (sampling == Sampling::lines) {
        for (const Vec first : {along, left_of(along), -left_of(along)}) improves(std::log(first_ratio) * first);
    }
    for (int round = 0; round < most_rounds && improves(anisotropy_of_slopes(likeliest));) ++round;
    if (sampling == Sampling::scattered && least > to_beat) return {};
    // Any ground seems drawn out along the lines, where it is sampled more finely than the variogram is true. Such an
    // anisotropy would differ from piece to piece, and leave seams.
    constexpr double slack = 0.25;  // in its logarithm: a ditch at 45 degrees to the lines is still followed
    const Anisotropy mean = sum / total;
    return eased(1 + mean.dot(along) / slack) * mean;
}

}  // namespace faultline::detail::surface
