// The slope of f at each dot. It is measured on the page, so it does not depend on units or offsets.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/io/detail/svg_contrast.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/svg_page.hpp>
#include <faultline/neighbours.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace faultline::detail::io {

/// A dot and its neighbours: two whole rings of a lattice, and enough to calm the noise among random sites.
inline constexpr std::size_t facet_size = 13;
using FacetDots = std::array<std::uint32_t, facet_size>;

/// The dots that the relief is made from. With more, the shade of a step would be no wider than the line that marks it.
inline std::vector<Dot> relief_dots(const std::vector<Dot>& dots, const Viewport& view) {
    constexpr double square_side = 2 * finest_square;  // a whole multiple, or the two grids would beat
    return median_dots(PageGrid(view, square_side),
                       [&](const auto& visit) { std::for_each(dots.begin(), dots.end(), visit); });
}

/// The surface around one dot.
struct Facet {
    Vec slope;           ///< uphill, and of length 0 to 1 by how much it stands out
    double spacing = 0;  ///< of the dots, in pixels
    double reach = 0;    ///< pixels: far enough to bridge the gaps between the dots
};

inline constexpr double facet_reach = 3;  // spacings: among random sites, hardly a half circle is empty this far

/// Whether the first of the dots is far outside the others. Their extremes do not count, as they may be spikes too.
inline bool is_spike(const FacetDots& around, const std::vector<double>& heights) {
    std::array<double, facet_size - 1> others{};
    std::transform(around.begin() + 1, around.end(), others.begin(), [&](std::size_t i) { return heights[i]; });
    const auto [lowest, highest] = std::minmax_element(others.begin(), others.end());
    const double height = heights[around.front()];
    std::iter_swap(lowest, others.begin());
    std::iter_swap(highest == others.begin() ? lowest : highest, others.begin() + 1);
    const auto [low, high] = std::minmax_element(others.begin() + 2, others.end());
    return height < *low - (*high - *low) || height > *high + (*high - *low);
}

/// The least-squares plane through some dots.
struct DotPlane {
    Vec slope;             ///< per pixel
    double spacing = 0;    ///< of the dots, in pixels
    bool in_line = false;  ///< then the slope is only the part along the line
};

/// `around` holds the indices of a dot and its neighbours, nearest first.
template <class Indices>
DotPlane plane_through(const Indices& around, const std::vector<Dot>& dots, const std::vector<double>& heights,
                       const std::vector<bool>& spikes) {
    constexpr double least_roundness = 0.01;  // determinant over squared trace: a strip ten times as long as wide
    const Vec origin = vec_of(dots[around.front()].at);
    const double spacing = (vec_of(dots[around.back()].at) - origin).norm() * std::sqrt(pi / double(around.size()));
    Eigen::Matrix4d sums = Eigen::Matrix4d::Zero();
    for (const std::size_t i : around) {
        if (spikes[i]) continue;
        const Eigen::Vector4d row(dots[i].at.x - origin.x(), dots[i].at.y - origin.y(), heights[i], 1);
        sums.noalias() += row * row.transpose();
    }
    const auto spread = [&](int a, int b) { return sums(a, b) - sums(a, 3) * sums(b, 3) / sums(3, 3); };
    const Vec rise(spread(0, 2), spread(1, 2));
    const Vec by_x(spread(0, 0), spread(0, 1));
    const Vec by_y(spread(0, 1), spread(1, 1));
    const double trace = by_x.x() + by_y.y();
    const double determinant = cross(by_x, by_y);
    if (!(determinant > least_roundness * square(trace))) return {trace > 1 ? rise / trace : Vec(), spacing, true};
    return {Vec(cross(rise, by_y), cross(by_x, rise)) / determinant, spacing, false};
}

/// Enough of the dots around one to reach from a survey line to the next, if that is within some 50 pixels.
inline std::vector<std::size_t> dots_across_lines(Pixel at, const NeighbourSearch<double>& search) {
    constexpr std::size_t count = 2 * facet_size;
    std::vector<Neighbour<double>> found;
    search.nearest(vec_of(at), count, found);
    std::vector<std::size_t> indices;
    for (const Neighbour<double>& neighbour : found) indices.push_back(neighbour.index);
    return indices;
}

/// One for each dot. There must be `facet_size` dots.
inline std::vector<Facet> facets_of(const std::vector<Dot>& dots, const PlotRange& range, const Viewport& view) {
    constexpr double overshoot = 1;  // colour bars past either end: peaks keep their relief, and sums stay finite
    std::vector<double> heights(dots.size());
    for (std::size_t i = 0; i < dots.size(); ++i) {
        heights[i] = std::clamp(range.share(dots[i].value), -overshoot, 1 + overshoot);
    }
    const Points<double> places = places_of(dots);
    const NeighbourSearch<double> search(places);
    std::vector<FacetDots> around(dots.size());
    std::vector<bool> spikes(dots.size());
    for (std::size_t i = 0; i < dots.size(); ++i) {
        around[i] = search.nearest<facet_size>(vec_of(dots[i].at));
        spikes[i] = is_spike(around[i], heights);
    }
    std::vector<Facet> facets(dots.size());
    std::vector<Vec> slopes(dots.size());
    for (std::size_t i = 0; i < dots.size(); ++i) {
        DotPlane plane = plane_through(around[i], dots, heights, spikes);
        facets[i].spacing = plane.spacing;
        facets[i].reach = facet_reach * facets[i].spacing;
        if (plane.in_line) {
            constexpr double line_reach = 1.5 * facet_reach;  // the gap between lines is wider than the mean spacing
            plane = plane_through(dots_across_lines(dots[i].at, search), dots, heights, spikes);
            facets[i].reach = (std::max)(facets[i].reach, line_reach * plane.spacing);
        }
        slopes[i] = plane.slope;
    }
    keep_what_stands_out(slopes, dots, view);
    // Among sparse dots the shade of a step would wash over much of the map, so it is fainter there.
    constexpr double fully_shaded_spacing = 16;  // pixels
    for (std::size_t i = 0; i < dots.size(); ++i) {
        facets[i].slope = slopes[i] * (std::min)(fully_shaded_spacing / facets[i].spacing, 1.0);
    }
    return facets;
}

}  // namespace faultline::detail::io
