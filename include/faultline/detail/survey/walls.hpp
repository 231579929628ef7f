// The holes in a survey, when they are bodies that nothing may be fitted across.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/view.hpp>
#include <faultline/neighbours.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <vector>

namespace faultline::detail {

/// Discs line each hole, and the outside, so that a line which leaves the data must pass through one.
class Walls {
public:
    explicit Walls(const std::vector<Disc>& discs) {
        // Samples may be far denser along a wall than the lining needs: one disc to a cell of under half its radius.
        std::set<std::array<double, 3>> cells;
        for (const auto [centre, radius] : discs) {
            const double cell = std::ldexp(0.5, std::ilogb(radius));
            if (!cells.insert({cell, std::floor(centre.x() / cell), std::floor(centre.y() / cell)}).second) continue;
            Octave& octave = octaves_[std::ilogb(radius)];
            octave.centres.push_back(centre);
            octave.radii.push_back(radius);
        }
        for (auto& [exponent, octave] : octaves_) octave.search.emplace(octave.centres);
    }

    [[nodiscard]] bool lie_between(const Vec& a, const Vec& b) const {
        const std::vector<Disc> discs = discs_near(a, (b - a).norm());
        return std::any_of(discs.begin(), discs.end(), [&](const Disc& disc) { return disc.lies_between(a, b); });
    }

    [[nodiscard]] View view_from(const Vec& point, double distance) const {
        return {point, discs_near(point, distance)};
    }

private:
    /// Discs of like size are searched together, as those of a graded mesh differ a thousandfold.
    struct Octave {
        Points<double> centres;
        std::vector<double> radii;
        std::optional<NeighbourSearch<double>> search;
    };

    /// The discs that come within `distance` of a point.
    [[nodiscard]] std::vector<Disc> discs_near(const Vec& point, double distance) const {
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

    std::map<int, Octave> octaves_;
};

}  // namespace faultline::detail
