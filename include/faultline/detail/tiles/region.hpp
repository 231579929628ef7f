// A part of the plane whose samples are wanted: a tile with its margin, or the corridor along a curve.
#pragma once

#include <faultline/detail/base/box.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// The union of some boxes, and a little more: several are drawn on a raster, which answers at once however many.
class Region {
public:
    explicit Region(const std::vector<Box>& boxes) {
        for (const Box& box : boxes) box_.include(box);
        if (boxes.size() < 2 || !(box_.longer_side() > 0)) return;
        constexpr double most_cells = 2048;  // each way: 4 MB
        constexpr double per_box = 8;        // cells across the smallest: the raster then adds a quarter to it
        double smallest = box_.longer_side();
        for (const Box& box : boxes) smallest = (std::min)(smallest, box.longer_side());
        per_length_ = (std::min)(most_cells / box_.longer_side(), per_box / smallest);
        columns_ = cell_of(box_.high).column + 1;
        raster_.assign(columns_ * (cell_of(box_.high).row + 1), 0);
        for (const Box& box : boxes) {
            const Cell first = cell_of(box.low), last = cell_of(box.high);
            for (std::size_t row = first.row; row <= last.row; ++row)
                std::fill_n(&raster_[row * columns_ + first.column], last.column - first.column + 1, 1);
        }
    }

    [[nodiscard]] bool holds(Vec point) const {
        if (!box_.holds(point)) return false;
        if (raster_.empty()) return true;
        const auto [row, column] = cell_of(point);
        return raster_[row * columns_ + column] != 0;
    }

    [[nodiscard]] bool meets(const Box& box) const {
        if (!box_.meets(box)) return false;
        if (raster_.empty()) return true;
        const Cell first = cell_of(box_.nearest(box.low)), last = cell_of(box_.nearest(box.high));
        for (std::size_t row = first.row; row <= last.row; ++row) {
            const char* const cells = &raster_[row * columns_];
            if (std::find(cells + first.column, cells + last.column + 1, 1) != cells + last.column + 1) return true;
        }
        return false;
    }

private:
    struct Cell {
        std::size_t row, column;
    };

    [[nodiscard]] Cell cell_of(Vec point) const {
        const Vec place = per_length_ * (point - box_.low);
        return {std::size_t(int(place.y())), std::size_t(int(place.x()))};
    }

    Box box_;
    double per_length_ = 0;
    std::size_t columns_ = 0;
    std::vector<char> raster_;
};

}  // namespace faultline::detail
