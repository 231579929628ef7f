// Lines the holes of a survey, and its outside, with empty discs that are too large for the samples around them.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/view.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// The emptiest of the discs that touch a sample, if its radius is so many spacings.
inline std::optional<Disc> disc_beside(const Level& level, std::size_t i, double least_radius) {
    constexpr int directions = 16;  // one of them is within 12 degrees of the normal of a wall
    constexpr double leeway = 1.1;  // in radii, to the centre: makes up for those degrees
    const Vec site = level.site(i);
    const double radius = least_radius * level.spacing(i);
    const auto nearest = level.search.nearest<stencil_size + 1>(site);  // they rule out most directions at once
    std::optional<Disc> best;
    for (int k = 0; k < directions; ++k) {
        const double angle = 2 * pi * k / directions;
        const Vec centre = site + leeway * radius * Vec(std::cos(angle), std::sin(angle));
        const auto is_inside = [&](std::size_t j) { return (centre - level.site(j)).norm() < radius; };
        if (std::any_of(nearest.begin(), nearest.end(), is_inside)) continue;
        const double clear = level.distance_to_nearest(centre);
        if (clear >= (best ? best->radius : radius)) best = Disc{centre, clear};
    }
    return best;
}

/// Whether the ground beyond a disc is only sampled more coarsely, as outside a refined patch.
inline bool opens_on_coarser_ground(const Level& level, const Vec& site, const Disc& disc, double least_radius) {
    constexpr int farthest = 5;    // in radii: past the first row of a mesh eight times as coarse
    constexpr double slack = 0.7;  // the spacing changes from one side of a true hole to the other too
    for (int k = 1; k <= farthest; ++k) {
        if (disc.radius < slack * least_radius * level.spacing_at(site + k * (disc.centre - site))) return true;
    }
    return false;
}

/// Chance leaves round holes among random sites, but a body goes on, along its wall or away from it.
inline bool goes_on(const Level& level, const Vec& site, const Disc& disc) {
    constexpr double shift = 1.5, least_share = 0.85;  // of the radius
    const Vec outwards = shift * (disc.centre - site);
    const auto is_clear = [&](const Vec& move) {
        return level.distance_to_nearest(disc.centre + move) > least_share * disc.radius;
    };
    return is_clear(outwards) || (is_clear(left_of(outwards)) && is_clear(-left_of(outwards)));
}

inline std::vector<Disc> lining(const Level& level, int threads) {
    constexpr double least_hole = 1.9;       // in h: random sites leave one such disc in some 1,000 places
    constexpr double least_next_disc = 0.9;  // in h: a mesh leaves none
    constexpr std::size_t both_rims = 16;    // samples around a disc: they reach past those that made it
    constexpr double kept = 0.75;            // of each radius: lines along a wall must stay clear
    std::vector<std::optional<Disc>> beside(level.size());
    const auto disc_of = [&](std::size_t i, double least_radius) {
        const auto disc = disc_beside(level, i, least_radius);
        return disc && !opens_on_coarser_ground(level, level.site(i), *disc, least_radius) ? disc : std::nullopt;
    };
    for_each_index(level.size(), sample_block, threads, [&](std::size_t i) {
        if (const auto disc = disc_of(i, least_hole); disc && goes_on(level, level.site(i), *disc)) beside[i] = disc;
    });
    std::vector<Disc> discs;
    for (const auto& disc : beside) {
        if (disc) discs.push_back({disc->centre, kept * disc->radius});
    }
    // A body tapers, so from there the lining goes on with smaller discs.
    for (std::size_t next = 0; next < discs.size(); ++next) {
        const Disc last = discs[next];
        for (const Index i : level.search.nearest<both_rims>(last.centre)) {
            const auto next_disc = beside[i] ? std::nullopt : disc_of(i, least_next_disc);
            if (!next_disc || (next_disc->centre - last.centre).norm() > kept * next_disc->radius + last.radius)
                continue;
            beside[i] = next_disc;
            discs.push_back({next_disc->centre, kept * next_disc->radius});
        }
    }
    return discs;
}

}  // namespace faultline::detail
