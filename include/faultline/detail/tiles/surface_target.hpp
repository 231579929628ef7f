// The points at which a surface is wanted, and their values, which come tile by tile.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/period.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The value of one tile at a point.
struct TileValue {
    std::uint64_t index;
    double value;
    double weight;
};

/// The nodes of a grid, or a column of sites. They are numbered row by row, and kept in blocks of neighbours.
template <class Scalar>
class SurfaceTarget {
public:
    using PlaceOf = std::function<Vec(std::size_t index)>;

    /// `values` start as NaN, and are null for a member that is not given any.
    SurfaceTarget(SurfaceQuantity quantity, std::size_t rows, std::size_t columns, PlaceOf place_of, Scalar* values,
                  int threads);

    [[nodiscard]] SurfaceQuantity quantity() const { return quantity_; }
    [[nodiscard]] std::size_t blocks() const { return boxes_.size(); }

    /// Calls visit(index, place) for the points of a block that are in `box`.
    void visit(std::size_t block, const Box& box, const std::function<void(std::size_t, Vec)>& visit) const;

    /// A point has at most one value of weight 1. The order in which they come does not matter.
    void take(const TileValue& value);
    /// After the last. `period` is that of f.
    void blend(surface::Period period);

private:
    static constexpr std::size_t block_side = 64;     // points: a tile looks at few that are not its own
    static constexpr std::size_t blocks_in_job = 64;  // of a thread

    SurfaceQuantity quantity_;
    std::size_t rows_, columns_;
    std::size_t block_columns_, block_rows_, blocks_across_;
    PlaceOf place_of_;
    std::vector<Box> boxes_;
    Scalar* values_;
    std::vector<TileValue> on_seams_;
};

template <class Scalar>
SurfaceTarget<Scalar>::SurfaceTarget(SurfaceQuantity quantity, std::size_t rows, std::size_t columns, PlaceOf place_of,
                                     Scalar* values, int threads)
    : quantity_(quantity),
      rows_(rows),
      columns_(columns),
      block_columns_(std::clamp<std::size_t>(columns, 1, block_side)),
      block_rows_(block_side * block_side / block_columns_),
      blocks_across_((columns + block_columns_ - 1) / block_columns_),
      place_of_(std::move(place_of)),
      boxes_((rows + block_rows_ - 1) / block_rows_ * blocks_across_, Box::everywhere()),
      values_(values) {
    for_each_index(blocks(), blocks_in_job, threads, [&](std::size_t block) {
        Box box;
        visit(block, Box::everywhere(), [&](std::size_t /*index*/, Vec place) { box.include(place); });
        boxes_[block] = box;
    });
}

template <class Scalar>
void SurfaceTarget<Scalar>::visit(std::size_t block, const Box& box,
                                  const std::function<void(std::size_t, Vec)>& visit) const {
    if (!boxes_[block].meets(box)) return;
    const std::size_t top = block / blocks_across_ * block_rows_, left = block % blocks_across_ * block_columns_;
    for (std::size_t row = top; row < (std::min)(top + block_rows_, rows_); ++row) {
        for (std::size_t column = left; column < (std::min)(left + block_columns_, columns_); ++column) {
            const std::size_t index = row * columns_ + column;
            if (const Vec place = place_of_(index); box.holds(place)) visit(index, place);
        }
    }
}

template <class Scalar>
void SurfaceTarget<Scalar>::take(const TileValue& value) {
    if (value.weight < 1) {
        on_seams_.push_back(value);
    } else {
        values_[value.index] = Scalar(value.value);
    }
}

template <class Scalar>
void SurfaceTarget<Scalar>::blend(surface::Period period) {
    if (quantity_ == SurfaceQuantity::error) period = {};
    sort_by(on_seams_, [](const TileValue& v) { return Key{double(v.index), v.weight, v.value}; });
    double weight = 0;
    for (std::size_t k = 0; k < on_seams_.size(); ++k) {
        const TileValue& next = on_seams_[k];
        Scalar& mean = values_[next.index];
        if (k == 0 || on_seams_[k - 1].index != next.index) weight = std::isnan(mean) ? 0 : 1;
        mean = Scalar(weight > 0 ? mix(double(mean), period.beside(next.value, double(mean)),
                                       next.weight / (weight + next.weight))
                                 : next.value);
        weight += next.weight;
    }
    on_seams_ = {};
    if (values_ == nullptr || period.length == 0) return;
    for (std::size_t k = 0; k < rows_ * columns_; ++k)
        values_[k] = Scalar(period.wrapped(double(values_[k])));  // each tile chose its own range
}

}  // namespace faultline::detail
