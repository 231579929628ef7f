#include "surface/target.hpp"

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>

namespace faultline::cli {
namespace {

constexpr std::size_t block_side = 64;     // points: a tile looks at few that are not its own
constexpr std::size_t blocks_in_job = 64;  // of a thread

}  // namespace

Target::Target(detail::surface::Quantity quantity, std::size_t rows, std::size_t columns, PlaceOf place_of,
               double* values, int threads)
    : quantity_(quantity),
      rows_(rows),
      columns_(columns),
      block_columns_((std::min)(columns, block_side)),
      block_rows_(block_side * block_side / block_columns_),
      blocks_across_((columns + block_columns_ - 1) / block_columns_),
      place_of_(std::move(place_of)),
      boxes_((rows + block_rows_ - 1) / block_rows_ * blocks_across_, detail::Box::everywhere()),
      values_(values) {
    detail::for_each_index(blocks(), blocks_in_job, threads, [&](std::size_t block) {
        detail::Box box;
        visit(block, detail::Box::everywhere(), [&](std::size_t /*index*/, detail::Vec place) { box.include(place); });
        boxes_[block] = box;
    });
}

void Target::visit(std::size_t block, const detail::Box& box,
                   const std::function<void(std::size_t, detail::Vec)>& visit) const {
    if (!boxes_[block].meets(box)) return;
    const std::size_t top = block / blocks_across_ * block_rows_, left = block % blocks_across_ * block_columns_;
    for (std::size_t row = top; row < (std::min)(top + block_rows_, rows_); ++row) {
        for (std::size_t column = left; column < (std::min)(left + block_columns_, columns_); ++column) {
            const std::size_t index = row * columns_ + column;
            if (const detail::Vec place = place_of_(index); box.holds(place)) visit(index, place);
        }
    }
}

void Target::take(const TileValue& value) {
    if (value.weight < 1) {
        on_seams_.push_back(value);
    } else {
        values_[value.index] = value.value;
    }
}

void Target::blend(detail::surface::Period period) {
    if (quantity_ == detail::surface::Quantity::error) period = {};
    detail::sort_by(on_seams_, [](const TileValue& v) { return detail::Key{double(v.index), v.weight, v.value}; });
    double weight = 0;
    for (std::size_t k = 0; k < on_seams_.size(); ++k) {
        const TileValue& next = on_seams_[k];
        double& mean = values_[next.index];
        if (k == 0 || on_seams_[k - 1].index != next.index) weight = std::isnan(mean) ? 0 : 1;
        mean = weight > 0 ? detail::mix(mean, period.beside(next.value, mean), next.weight / (weight + next.weight))
                          : next.value;
        weight += next.weight;
    }
    on_seams_ = {};
    if (values_ == nullptr || period.length == 0) return;
    for (std::size_t k = 0; k < rows_ * columns_; ++k)
        values_[k] = period.wrapped(values_[k]);  // each tile chose its own range
}

}  // namespace faultline::cli
