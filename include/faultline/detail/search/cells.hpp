// Square cells over the bounding box of the sites, which order the samples and index them.
#pragma once

#include <faultline/detail/base/box.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

/// Samples are sorted by the row of their cell, then by x. So a run of cells in one row is a run of samples.
class Cells {
public:
    Cells() = default;

    /// Cells for `count` sites in a box that is centred on the origin.
    Cells(double width, double height, std::size_t count) : width_(width), height_(height) {
        // The six nearest sites then lie within the nine cells around a site, nineteen times in twenty.
        constexpr double sites_per_cell = 2.4;
        // A box that is all but a line gets larger cells rather than very many rows.
        constexpr double most_aspect = 16;
        // An irrational margin, so that the sites of a lattice do not sit on the cells' edges, where rounding decides.
        constexpr double margin = 0.3819660112501051;
        const auto n = double((std::max)(count, std::size_t{1}));
        size_ = (std::max)(std::sqrt(sites_per_cell * width * height / n),
                           (std::max)(width, height) / (most_aspect * std::sqrt(n)));
        if (!(size_ > 0)) size_ = 1;
        per_length_ = 1 / size_;
        left_ = -width / 2 - margin * size_;
        bottom_ = -height / 2 - margin * size_;
        columns_ = int(width * per_length_ + margin) + 1;
        rows_ = int(height * per_length_ + margin) + 1;
    }

    [[nodiscard]] Cells resized_for(std::size_t count) const { return {width_, height_, count}; }

    /// Those that a box meets. They order its samples as the whole would, and so break the same ties.
    [[nodiscard]] Cells part(const Box& box) const {
        Cells some = *this;
        some.left_ = left_of(column(box.low.x()));
        some.bottom_ = bottom_of(row(box.low.y()));
        some.columns_ = column(box.high.x()) - column(box.low.x()) + 1;
        some.rows_ = row(box.high.y()) - row(box.low.y()) + 1;
        return some;
    }

    /// Half the longer side of the box.
    [[nodiscard]] double extent() const { return (std::max)(width_, height_) / 2; }
    [[nodiscard]] double size() const { return size_; }
    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] std::size_t count() const { return std::size_t(rows_) * std::size_t(columns_); }

    /// The nearest row or column, also for a point outside the box.
    [[nodiscard]] int row(double y) const { return clamp((y - bottom_) * per_length_, rows_); }
    [[nodiscard]] int column(double x) const { return clamp((x - left_) * per_length_, columns_); }
    [[nodiscard]] std::size_t index(int row, int column) const {
        return std::size_t(row) * std::size_t(columns_) + std::size_t(column);
    }

    [[nodiscard]] double bottom_of(int row) const { return bottom_ + row * size_; }
    [[nodiscard]] double left_of(int column) const { return left_ + column * size_; }

private:
    static int clamp(double position, int count) { return int((std::min)((std::max)(0.0, position), count - 1.0)); }

    double width_ = 0, height_ = 0, size_ = 1, per_length_ = 1, left_ = 0, bottom_ = 0;
    int rows_ = 1, columns_ = 1;
};

}  // namespace faultline::detail
