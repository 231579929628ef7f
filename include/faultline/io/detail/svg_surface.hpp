// The samples as a shaded surface: each square of the page has the colour of the nearest, lit by the slope there.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/io/detail/svg_colours.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/svg_relief.hpp>
#include <faultline/io/detail/svg_squares.hpp>
#include <faultline/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <ostream>
#include <vector>

namespace faultline::detail::io {

/// Veils a colour more, the steeper the ground: in white where it faces the top left, in black where it faces away,
/// and in grey between, so that no direction of a step is lost.
inline Rgb shaded(Rgb colour, Vec slope) {
    constexpr double most_opacity = 0.6;  // the hue still shows through
    const double opacity = most_opacity * slope.norm();
    const double facing = (1 + slope.normalized().dot(Vec(1, 1).normalized())) / 2;
    const double grey = 255 * square(facing);  // side on, a dark grey: a middle one is as light as most of the colours
    for (int& channel : colour) channel = int(std::lround(mix(channel, grey, opacity)));
    return colour;
}

/// Which sixteenth of the circle a direction lies in, counted round from the x axis.
inline unsigned sector_of(Vec direction) {
    constexpr double tangent = 0.41421356;  // of a sixteenth
    const double x = std::abs(direction.x());
    const double y = std::abs(direction.y());
    const unsigned in_quarter = unsigned(y > tangent * x) + unsigned(y > x) + unsigned(tangent * y > x);
    const unsigned in_half = direction.x() < 0 ? 7 - in_quarter : in_quarter;
    return direction.y() < 0 ? 15 - in_half : in_half;
}

/// What the dots nearby say about one square.
struct Patch {
    Vec weighted_slope;
    double weight = 0;
    unsigned sectors = 0;  ///< a bit for each that holds a dot

    /// Gaps between samples are filled, but holes and the outside stay blank: there, half the circle has no dot.
    [[nodiscard]] bool surrounded() const {
        constexpr unsigned half_circle = 0x7f;  // any half holds seven whole sectors
        const unsigned twice_round = sectors | sectors << 16U;
        for (unsigned first = 0; first < 16; ++first) {
            if ((twice_round >> first & half_circle) == 0) return false;
        }
        return true;
    }
};

inline void spread_facet(Pixel at, const Facet& facet, const PageGrid& grid, std::vector<Patch>& patches) {
    constexpr double longest_reach = 150;  // pixels: a lone sample says nothing of ground further off
    const double reach = (std::min)(facet.reach, longest_reach);
    const double per_squared_reach = 1 / square(reach);
    grid.for_squares_around(at, reach, [&](std::size_t index, Vec offset) {
        const double closeness = 1 - offset.squared_norm() * per_squared_reach;
        if (closeness <= 0) return;
        // A bell narrower than the spacing keeps steps crisp. Dense dots outweigh sparse ones, which know less.
        const double weight = square(square(square(closeness))) * per_squared_reach;
        Patch& patch = patches[index];
        patch.weighted_slope += weight * facet.slope;
        patch.weight += weight;
        patch.sectors |= 1U << sector_of(offset);
    });
}

/// The blank squares that connect to the frame, or to a square that no dot reaches: the outside, and the true holes.
/// The others are slivers, as beside a survey line or a seam, which are reached from one side only.
inline std::vector<bool> open_squares(const SquareColours& colours, const std::vector<Patch>& patches,
                                      const PageGrid& grid) {
    std::vector<bool> open(grid.size());
    std::vector<std::size_t> pending;
    const auto add = [&](std::size_t i) {
        if (open[i] || colours[i] || patches[i].surrounded()) return;
        open[i] = true;
        pending.push_back(i);
    };
    for (std::size_t i = 0; i < grid.size(); ++i) {
        if (grid.is_at_frame(i) || patches[i].sectors == 0) add(i);
    }
    while (!pending.empty()) {
        const std::size_t i = pending.back();
        pending.pop_back();
        grid.for_squares_around(grid.centre(i), grid.square, [&](std::size_t next, Vec offset) {
            // Not across corners, or the outside would pass through a slanting line of dots.
            if (offset.norm() <= grid.square) add(next);
        });
    }
    return open;
}

/// Squares that hold a dot have its colour, and the gaps between them that of the nearest.
inline SquareColours shaded_squares(const std::vector<Dot>& dots, const std::vector<Patch>& patches,
                                    const PageGrid& grid, const PlotRange& range) {
    SquareColours colours(grid.size());
    const auto paint = [&](std::size_t i, const Dot& dot) {
        const Vec slope = patches[i].weight > 0 ? patches[i].weighted_slope / patches[i].weight : Vec();
        colours[i] = shaded(rgb_of_level(colour_level(dot.value, range)), slope);
    };
    for (const Dot& dot : dots) paint(grid.index(dot.at), dot);
    const Points<double> places = places_of(dots);
    const NeighbourSearch<double> search(places);
    const std::vector<bool> open = open_squares(colours, patches, grid);
    for (std::size_t i = 0; i < grid.size(); ++i) {
        if (!colours[i] && !open[i]) paint(i, dots[search.nearest<1>(vec_of(grid.centre(i))).front()]);
    }
    return colours;
}

/// Where samples lie far apart they are marked too, unshaded, to tell what was measured from what was filled in.
inline void draw_sparse_dots(std::ostream& out, const std::vector<Dot>& dots, const std::vector<Facet>& facets,
                             const PlotRange& range) {
    constexpr double least_spacing = 17;  // pixels: closer marks would hide the relief
    constexpr double width = 6;
    std::vector<Dot> sparse;
    for (std::size_t i = 0; i < dots.size(); ++i) {
        if (facets[i].spacing >= least_spacing) sparse.push_back(dots[i]);
    }
    draw_coloured_dots(out, sparse, range, width);
}

/// Too few dots to show a slope are drawn as they are.
inline void draw_surface(std::ostream& out, const std::vector<Dot>& dots, const PlotRange& range,
                         const Viewport& view) {
    constexpr double lone_dot_width = 11;  // pixels: large enough to read the colour
    const std::vector<Dot> relief = relief_dots(dots, view);
    if (relief.size() < facet_size) return draw_coloured_dots(out, dots, range, lone_dot_width);
    const std::vector<Facet> facets = facets_of(relief, range, view);
    const PageGrid grid(view, finest_square);
    std::vector<Patch> patches(grid.size());
    for (std::size_t i = 0; i < relief.size(); ++i) spread_facet(relief[i].at, facets[i], grid, patches);
    draw_squares(out, grid, shaded_squares(dots, patches, grid, range));
    draw_sparse_dots(out, relief, facets, range);
}

}  // namespace faultline::detail::io
