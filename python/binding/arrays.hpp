// Between the library's lists and NumPy's arrays.
#pragma once

#include "binding.hpp"

#include <utility>

namespace binding {

/// An array of what `read` gives for each item.
template <class Number, class Items, class Read>
nb::object list_from(const Items& items, const Read& read) {
    Eigen::Matrix<Number, Eigen::Dynamic, 1> list(items.size());
    for (Eigen::Index i = 0; i < list.size(); ++i) list(i) = Number(read(items.data()[i]));
    return nb::cast(std::move(list));
}

template <class Items, class Read>
nb::object points_from(const Items& items, const Read& read) {
    Table points(items.size(), 2);
    for (Eigen::Index i = 0; i < points.rows(); ++i) points.row(i) = read(items.data()[i]);
    return nb::cast(std::move(points));
}

inline constexpr auto itself = [](const auto& item) { return item; };

}  // namespace binding
