// The holes in a survey, when they are bodies that nothing may be fitted across.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/view.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <vector>

namespace faultline::detail {

/// Each hole, and the outside, is lined with empty discs that are too large for the samples around them. A line that
/// leaves the data must pass through one.
class Walls {
public:
    using SpacingOf = std::function<double(std::size_t)>;

    Walls(const Samples<double>& samples, const NeighbourSearch<double>& search, const SpacingOf& spacing,
          int threads) {
        // In h. Random sites leave a hole of the first radius once in 10,000 places, and a mesh none of the second.
        constexpr double least_hole = 1.9, least_sequel = 0.9;
        std::vector<std::optional<Disc>> beside(samples.size());
        for_each_index(samples.size(), sample_block, threads,
                       [&](std::size_t i) { beside[i] = disc_beside(samples, search, spacing, i, least_hole); });
        std::vector<std::size_t> rim;
        for (std::size_t i = 0; i < samples.size(); ++i) {
            if (beside[i]) rim.push_back(i);
        }
        // A body tapers, so from its rim the lining goes on with smaller discs.
        constexpr std::size_t both_rims = 16;  // samples around a disc: they reach past those that made it
        for (std::size_t next = 0; next < rim.size(); ++next) {
            const Disc disc = *beside[rim[next]];
            for (const Index i : search.nearest<both_rims>(disc.centre)) {
                if (beside[i]) continue;
                const auto sequel = disc_beside(samples, search, spacing, i, least_sequel);
                if (!sequel || (sequel->centre - disc.centre).norm() > sequel->radius + disc.radius) continue;
                beside[i] = sequel;
                rim.push_back(i);
            }
        }
        // Samples may be far denser along a wall than the lining needs: one disc to a cell of under half its radius.
        std::set<std::array<double, 3>> cells;
        for (const std::size_t i : rim) {
            const auto [centre, radius] = *beside[i];
            const double cell = std::ldexp(0.5, std::ilogb(radius));
            if (!cells.insert({cell, std::floor(centre.x() / cell), std::floor(centre.y() / cell)}).second) continue;
            Octave& octave = octaves_[std::ilogb(radius)];
            octave.centres.push_back(centre);
            octave.radii.push_back(radius);
        }
        for (auto& [exponent, octave] : octaves_) octave.search.emplace(octave.centres);
    }

    [[nodiscard]] bool lie_between(const Vec& a, const Vec& b) const {
        const std::vector<Disc> discs = near(a, (b - a).norm());
        return std::any_of(discs.begin(), discs.end(), [&](const Disc& disc) { return disc.lies_between(a, b); });
    }

    [[nodiscard]] View view_from(const Vec& point, double distance) const { return {point, near(point, distance)}; }

private:
    /// Discs of like size are searched together, as those of a graded mesh differ a thousandfold.
    struct Octave {
        Points<double> centres;
        std::vector<double> radii;
        std::optional<NeighbourSearch<double>> search;
    };

    /// The discs that come within `distance` of a point.
    [[nodiscard]] std::vector<Disc> near(const Vec& point, double distance) const {
        std::vector<Disc> discs;
        std::vector<Neighbour<double>> found;
        for (const auto& [exponent, octave] : octaves_) {
            octave.search->within(point, distance + std::ldexp(2.0, exponent), found);
            for (const auto& [i, squared_distance] : found) {
                if (squared_distance < square(distance + octave.radii[i]))
                    discs.push_back({octave.centres[i], octave.radii[i]});
            }
        }
        return discs;
    }

    /// The emptiest of the discs that touch a sample, if it is empty.
    static std::optional<Disc> disc_beside(const Samples<double>& samples, const NeighbourSearch<double>& search,
                                           const SpacingOf& spacing, std::size_t i, double least_radius) {
        const double probe = least_radius / 0.9;  // leaves room for the few directions that are tried
        constexpr double kept = 0.75;             // of the radius: lines along a wall must stay clear
        constexpr int directions = 16;            // one of them is within 12 degrees of the normal of a wall
        const Vec site = samples.site(i);
        const double h = spacing(i);
        const auto nearest = search.nearest<7>(site);  // they rule out most directions at once
        std::optional<Disc> best;
        for (int k = 0; k < directions; ++k) {
            const double angle = 2 * pi * k / directions;
            const Vec centre = site + probe * h * Vec(std::cos(angle), std::sin(angle));
            const auto is_inside = [&](std::size_t j) { return (centre - samples.site(j)).norm() < least_radius * h; };
            if (std::any_of(nearest.begin(), nearest.end(), is_inside)) continue;
            const std::size_t rim = search.nearest<1>(centre)[0];
            const double radius = (centre - samples.site(rim)).norm();
            if (radius < least_radius * (std::max)(h, spacing(rim))) continue;
            if (!best || kept * radius > best->radius) best = Disc{centre, kept * radius};
        }
        return best;
    }

    std::map<int, Octave> octaves_;
};

}  // namespace faultline::detail
