// Takes columns and points out of your own containers.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/containers.hpp>
#include <faultline/point.hpp>
#include <faultline/point_traits.hpp>

#include <cstddef>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {

template <class Read, class Accessor>
struct Column {
    Indexed<Read> items;
    Accessor accessor;

    [[nodiscard]] std::size_t size() const { return items.count; }
    [[nodiscard]] auto operator[](std::size_t i) const { return std::invoke(accessor, items.read(i)); }
};

}  // namespace detail

/// A view of what `accessor` gives for each item of a range, which must outlive it. The accessor is a pointer to a
/// member or a function, and gives a number or a point. It may be called from several threads at once.
template <class Range, class Accessor>
[[nodiscard]] auto column(const Range& range, Accessor accessor) {
    auto items = detail::items_of(range);
    return detail::Column<decltype(items.read), Accessor>{std::move(items), std::move(accessor)};
}

/// A temporary range would be gone before its view is read.
template <class Range, class Accessor>
void column(const Range&& range, Accessor accessor) = delete;

/// A copy of the x and y of an n x 2 Eigen expression or a range of points, for the stages that take Points.
template <class Scalar = void, class Sites>
[[nodiscard]] Points<detail::GivenOrDeduced<Scalar, Sites>> to_points(const Sites& sites) {
    using Real = detail::GivenOrDeduced<Scalar, Sites>;
    const auto table = detail::table_of<detail::Holding::sites>("sites", sites, 2);
    Points<Real> points;
    points.reserve(table.count);
    for (std::size_t i = 0; i < table.count; ++i) points.emplace_back(Real(table.read(i, 0)), Real(table.read(i, 1)));
    return points;
}

/// The same for the sites at `indices`, in their order.
template <class Scalar = void, class Sites>
[[nodiscard]] Points<detail::GivenOrDeduced<Scalar, Sites>> to_points(const Sites& sites,
                                                                      const std::vector<std::size_t>& indices) {
    using Real = detail::GivenOrDeduced<Scalar, Sites>;
    const auto table = detail::table_of<detail::Holding::sites>("sites", sites, 2);
    Points<Real> points;
    for (const std::size_t i : indices) {
        if (i >= table.count) detail::refuse("indices must be less than ", table.count, ", but one is ", i);
        points.emplace_back(Real(table.read(i, 0)), Real(table.read(i, 1)));
    }
    return points;
}

}  // namespace faultline
