// How much a slope stands out from those around it. A step on a plain then shows, though there are mountains nearby.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/io/detail/svg_grid.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::io {

/// The usual ground of a part of the plot. Slopes are in colour bars a pixel.
struct Ground {
    Vec tilt;              ///< the median slope
    double roughness = 0;  ///< the median departure from it, by relief or by noise
};

/// The ground around the centre of each square.
inline std::vector<Ground> grounds_of(const std::vector<Dot>& dots, const std::vector<Vec>& slopes,
                                      const PageGrid& grid) {
    constexpr std::size_t most_probes = 5000;
    constexpr std::size_t least_dots_a_probe = 4;  // so that the band along a step is a minority of the voters
    constexpr std::size_t voters = 80;             // a steady median, over about 100 pixels of a full plot
    Points<double> places;
    std::vector<Vec> probes;
    for_some_indices(dots.size(), (std::min)(most_probes, dots.size() / least_dots_a_probe), [&](std::size_t i) {
        places.emplace_back(dots[i].at.x, dots[i].at.y);
        probes.push_back(slopes[i]);
    });
    const NeighbourSearch<double> search(places);
    std::vector<Neighbour<double>> found;
    std::vector<Ground> grounds(grid.size());
    for (std::size_t i = 0; i < grid.size(); ++i) {
        search.nearest(vec_of(grid.centre(i)), voters, found);
        const Vec tilt(median_of(found, [&](const auto& probe) { return probes[probe.index].x(); }),
                       median_of(found, [&](const auto& probe) { return probes[probe.index].y(); }));
        grounds[i] = {tilt, median_of(found, [&](const auto& probe) { return (probes[probe.index] - tilt).norm(); })};
    }
    return grounds;
}

/// Replaces each slope by its departure from the tilt, of length 0 to 1. The colours show the tilt, and stay true
/// where it is not shaded. There must be at least four dots.
inline void keep_what_stands_out(std::vector<Vec>& slopes, const std::vector<Dot>& dots, const Viewport& view) {
    constexpr double square_side = 24;    // pixels: several to the width over which the ground is judged
    constexpr double striking = 3.5;      // times the roughness, for half the full shade: noise stays faint
    constexpr double least_slope = 1e-4;  // or rounding on a plane would be blown up into relief
    const PageGrid grid(view, square_side);
    const std::vector<Ground> grounds = grounds_of(dots, slopes, grid);
    for (std::size_t i = 0; i < dots.size(); ++i) {
        // A blend of the squares nearby, or their borders would look like steps.
        constexpr double reach = 1.6 * square_side;  // a centre is nearer than this on both axes, even at the frame
        Ground sum;
        double weights = 0;
        grid.for_squares_around(dots[i].at, reach, [&](std::size_t index, Vec offset) {
            const auto tent = [&](double distance) { return (std::max)(reach - std::abs(distance), 0.0); };
            const double weight = square(tent(offset.x()) * tent(offset.y()));
            sum = {sum.tilt + weight * grounds[index].tilt, sum.roughness + weight * grounds[index].roughness};
            weights += weight;
        });
        const Vec departure = slopes[i] - sum.tilt / weights;
        slopes[i] = departure / (departure.norm() + (std::max)(striking * sum.roughness / weights, least_slope));
    }
}

}  // namespace faultline::detail::io
