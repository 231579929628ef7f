// A plot cut into squares.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/io/detail/svg_page.hpp>

#include <algorithm>
#include <cstddef>

namespace faultline::detail::io {

inline Vec vec_of(Pixel at) { return {at.x, at.y}; }
inline Pixel pixel_at(Vec place) { return {place.x(), place.y()}; }

/// Squares are counted in rows from the top left. A place off the plot belongs to the nearest.
struct PageGrid {
    Pixel corner;
    double square;  ///< its side, in pixels
    std::size_t columns;
    std::size_t rows;

    PageGrid(const Viewport& view, double side)
        : corner(view.corner),
          square(side),
          columns(std::size_t(view.size.x / side)),
          rows(std::size_t(view.size.y / side)) {}

    [[nodiscard]] std::size_t size() const { return columns * rows; }
    [[nodiscard]] std::size_t index(Pixel at) const { return row_at(at.y) * columns + column_at(at.x); }
    [[nodiscard]] Pixel centre(std::size_t i) const { return centre(i % columns, i / columns); }
    [[nodiscard]] bool is_at_frame(std::size_t i) const {
        return i < columns || i + columns >= size() || i % columns == 0 || (i + 1) % columns == 0;
    }

    /// Calls visit(index, offset of its centre) for each square that is within `reach` along both axes.
    template <class Visit>
    void for_squares_around(Pixel at, double reach, const Visit& visit) const {
        const std::size_t left = column_at(at.x - reach);
        const std::size_t right = column_at(at.x + reach);
        const std::size_t bottom = row_at(at.y + reach);
        for (std::size_t row = row_at(at.y - reach); row <= bottom; ++row) {
            for (std::size_t column = left; column <= right; ++column) {
                visit(row * columns + column, vec_of(centre(column, row)) - vec_of(at));
            }
        }
    }

private:
    [[nodiscard]] Pixel centre(std::size_t column, std::size_t row) const {
        return {corner.x + square * (double(column) + 0.5), corner.y + square * (double(row) + 0.5)};
    }
    [[nodiscard]] std::size_t column_at(double x) const { return step_at(x - corner.x, columns); }
    [[nodiscard]] std::size_t row_at(double y) const { return step_at(y - corner.y, rows); }
    [[nodiscard]] std::size_t step_at(double offset, std::size_t count) const {
        return std::size_t(std::clamp(offset / square, 0.0, double(count - 1)));
    }
};

}  // namespace faultline::detail::io
