// The points at which a surface is wanted, and their values, which come tile by tile.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/surface/period.hpp>
#include <faultline/detail/surface/quantity.hpp>

#include <cstdint>
#include <functional>
#include <vector>

namespace faultline::cli {

/// The value of one tile at a point.
struct TileValue {
    std::uint64_t index;
    double value;
    double weight;
};

/// The nodes of a grid, or a column of sites. They are numbered row by row, and kept in blocks of neighbours.
class Target {
public:
    using PlaceOf = std::function<detail::Vec(std::size_t index)>;

    /// `values` start as NaN, and are null for a member that is not given any.
    Target(detail::surface::Quantity quantity, std::size_t rows, std::size_t columns, PlaceOf place_of, double* values,
           int threads);

    [[nodiscard]] detail::surface::Quantity quantity() const { return quantity_; }
    [[nodiscard]] std::size_t blocks() const { return boxes_.size(); }

    /// Calls visit(index, place) for the points of a block that are in `box`.
    void visit(std::size_t block, const detail::Box& box,
               const std::function<void(std::size_t, detail::Vec)>& visit) const;

    /// A point has at most one value of weight 1. The order in which they come does not matter.
    void take(const TileValue& value);
    /// After the last. `period` is that of f.
    void blend(detail::surface::Period period);

private:
    detail::surface::Quantity quantity_;
    std::size_t rows_, columns_;
    std::size_t block_columns_, block_rows_, blocks_across_;
    PlaceOf place_of_;
    std::vector<detail::Box> boxes_;
    double* values_;
    std::vector<TileValue> on_seams_;
};

}  // namespace faultline::cli
