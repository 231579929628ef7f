// The surface on a grid, tile by tile, so that one search of the cover serves many nodes.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/partition.hpp>
#include <faultline/detail/surface/quantity.hpp>
#include <faultline/frame.hpp>
#include <faultline/surface_options.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

namespace faultline::detail::surface {

/// The nodes of a grid, in the local frame. The ticks rise or fall in even steps.
struct Lattice {
    std::vector<double> xs, ys;
};

template <class Scalar>
Lattice lattice_of(const Grid<Scalar>& grid, const Frame& frame) {
    Lattice lattice;
    for (Eigen::Index j = 0; j < grid.columns; ++j) lattice.xs.push_back(frame.to_local<double>(grid.node(0, j)).x());
    for (Eigen::Index i = 0; i < grid.rows; ++i) lattice.ys.push_back(frame.to_local<double>(grid.node(i, 0)).y());
    return lattice;
}

/// Calls take(row, column, value) for each node. There must be one.
inline void sweep(const Partition& partition, const Lattice& lattice, Quantity quantity, int threads,
                  const std::function<void(std::size_t, std::size_t, double)>& take) {
    const std::vector<double>&xs = lattice.xs, &ys = lattice.ys;
    const auto nodes_in_tile = [&](const std::vector<double>& ticks) {
        constexpr double side = 6;   // in h: such a tile meets about a dozen patches
        constexpr double most = 16;  // nodes, among which the search costs nothing
        const double step = std::abs(ticks.back() - ticks.front()) / double(ticks.size());
        return std::size_t(step > 0 ? std::clamp(side * partition.spacing() / step, 1.0, most) : most);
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
                partition.look_in({{west, south}, {east, north}}, vicinity);
                for (std::size_t i = top; i <= bottom; ++i) {
                    for (std::size_t j = left; j <= right; ++j)
                        take(i, j, partition.within({xs[j], ys[i]}, vicinity, quantity));
                }
            }
        }
    });
}

}  // namespace faultline::detail::surface
