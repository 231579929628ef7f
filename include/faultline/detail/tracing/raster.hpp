// Items on a rectangle of cells, and their separable blur.
#pragma once

#include <faultline/detail/base/geometry.hpp>

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Item>
class Raster {
public:
    Raster() = default;
    Raster(int columns, int rows) : columns_(columns), rows_(rows), items_(std::size_t(columns) * std::size_t(rows)) {}

    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] Item& operator()(int column, int row) { return items_[slot(column, row)]; }
    [[nodiscard]] const Item& operator()(int column, int row) const { return items_[slot(column, row)]; }
    [[nodiscard]] bool holds(const Vec& place) const {
        return place.x() >= 0 && place.x() < columns_ && place.y() >= 0 && place.y() < rows_;
    }

    /// Bilinear. The place must have cells on all four sides.
    [[nodiscard]] Item at(const Vec& place) const {
        const int column = int(place.x()), row = int(place.y());
        return between(column, row, place.x() - column, place.y() - row);
    }
    /// The same, so far from a cell towards the next column and the next row.
    [[nodiscard]] Item between(int column, int row, const Item& right, const Item& up) const {
        const Item *below = &(*this)(column, row), *above = below + columns_;
        return mix(mix(below[0], below[1], right), mix(above[0], above[1], right), up);
    }

    /// Calls take(column, row, sum) with weighted sums around the cells. The weights go by the distance along an axis,
    /// from 0. Cells within N - 1 of the rim have no sum, and the others are counted from the first that has.
    template <class Weight, std::size_t N, class Take>
    void blur(const std::array<Weight, N>& weights, const Take& take) const {
        constexpr int rim = int(N) - 1;
        std::vector<Item> line(slot(0, 1));
        for (int row = 0; row + 2 * rim < rows_; ++row) {
            for (int column = 0; column < columns_; ++column)
                line[slot(column, 0)] =
                    sum_around(&(*this)(column, row + rim), columns_, weights, std::make_index_sequence<N - 1>());
            for (int column = 0; column + 2 * rim < columns_; ++column)
                take(column, row,
                     sum_around(&line[slot(column + rim, 0)], 1, weights, std::make_index_sequence<N - 1>()));
        }
    }

private:
    [[nodiscard]] std::size_t slot(int column, int row) const {
        return std::size_t(row) * std::size_t(columns_) + std::size_t(column);
    }

    template <class Weights, std::size_t... K>
    static Item sum_around(const Item* middle, std::size_t stride, const Weights& weights,
                           std::index_sequence<K...> /*distances*/) {
        return ((weights[0] * *middle) + ... +
                (weights[K + 1] * (*(middle - (K + 1) * stride) + middle[(K + 1) * stride])));
    }

    int columns_ = 0, rows_ = 0;
    std::vector<Item> items_;
};

}  // namespace faultline::detail
