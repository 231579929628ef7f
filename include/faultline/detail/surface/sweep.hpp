// The surface on a grid, tile by tile, so that one search of the cover serves many nodes.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/surface/quilt.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail::surface {

template <class Scalar>
void require_valid(const Grid<Scalar>& grid) {
    require_non_negative("grid.rows", grid.rows);
    require_non_negative("grid.columns", grid.columns);
    constexpr auto most_nodes = (std::numeric_limits<Eigen::Index>::max)() / Eigen::Index(sizeof(Scalar));
    if (grid.rows > 0 && grid.columns > most_nodes / grid.rows) {
        refuse("a grid of ", grid.columns, " columns and ", grid.rows, " rows is too large for any memory");
    }
    const Point<Scalar> last = grid.node(grid.rows, grid.columns);
    if (!std::isfinite(last.x()) || !std::isfinite(last.y())) {
        refuse("the nodes of a grid must be finite, but reach (", last.x(), ", ", last.y(), ")");
    }
}

/// Calls take(row, column, value) for each node. The coordinates rise or fall in even steps.
template <class Take>
void sweep(const Quilt& quilt, const std::vector<double>& xs, const std::vector<double>& ys, int threads,
           const Take& take) {
    const auto nodes_in_tile = [&](const std::vector<double>& ticks) {
        constexpr double side = 6;   // in h: such a tile meets about a dozen patches
        constexpr double most = 16;  // nodes, among which the search costs nothing
        const double step = std::abs(ticks.back() - ticks.front()) / double(ticks.size());
        return std::size_t(step > 0 ? std::clamp(side * quilt.spacing() / step, 1.0, most) : most);
    };
    const std::size_t width = nodes_in_tile(xs), height = nodes_in_tile(ys);
    const std::size_t block = height * (sample_block / (height * xs.size()) + 1);
    for_blocks(ys.size(), block, threads, [&](std::size_t begin, std::size_t end) {
        Vicinity vicinity;
        for (std::size_t top = begin; top < end; top += height) {
            const std::size_t bottom = (std::min)(top + height, end) - 1;
            for (std::size_t left = 0; left < xs.size(); left += width) {
                const std::size_t right = (std::min)(left + width, xs.size()) - 1;
                const auto [west, east] = std::minmax(xs[left], xs[right]);
                const auto [south, north] = std::minmax(ys[top], ys[bottom]);
                quilt.look_in({{west, south}, {east, north}}, vicinity);
                for (std::size_t i = top; i <= bottom; ++i) {
                    for (std::size_t j = left; j <= right; ++j) take(i, j, quilt.value({xs[j], ys[i]}, vicinity));
                }
            }
        }
    });
}

}  // namespace faultline::detail::surface
