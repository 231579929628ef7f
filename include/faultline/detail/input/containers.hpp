// Reads the caller's lists and tables by index, whether they are Eigen's or containers.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/coordinates.hpp>

#include <Eigen/Core>

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// `count` numbers that are read by index, or rows that are read by (row, column).
template <class Read>
struct Indexed {
    std::size_t count;
    Read read;
};
template <class Read>
Indexed(std::size_t, Read) -> Indexed<Read>;

template <class Derived>
std::true_type derives_from_eigen(const Eigen::DenseBase<Derived>*);
std::false_type derives_from_eigen(const void*);

template <class T>
inline constexpr bool is_eigen = decltype(derives_from_eigen(std::declval<const T*>()))::value;

template <class Range>
using Subscripts = decltype(std::size(std::declval<const Range&>()), std::declval<const Range&>()[0]);
template <class Range>
using Iterators = decltype(std::begin(std::declval<const Range&>()) != std::end(std::declval<const Range&>()),
                           *std::begin(std::declval<const Range&>()));
template <class Range>
using CategoryOf = typename std::iterator_traits<decltype(std::begin(std::declval<const Range&>()))>::iterator_category;
template <class Range>
using LastingItems = std::enable_if_t<std::is_lvalue_reference_v<Iterators<Range>> &&
                                      std::is_base_of_v<std::forward_iterator_tag, CategoryOf<Range>>>;

template <class T>
inline constexpr bool is_range = is_eigen<T> || is_valid<Subscripts, T> || is_valid<Iterators, T>;

/// Keeps an overload from taking options, or a thread count, for data.
template <class T>
using IfData = std::enable_if_t<is_range<T>>;

/// Stands for the items of what is no range.
struct NoItem {};

/// For a range without subscripts: the addresses of its items, or copies if its iterators make them as they go.
template <class Range>
auto listed_items(const Range& range) {
    if constexpr (is_valid<LastingItems, Range>) {
        const auto places = std::make_shared<std::vector<std::add_pointer_t<Iterators<Range>>>>();
        for (auto& item : range) places->push_back(std::addressof(item));
        return Indexed{places->size(),
                       [places](std::size_t i) -> decltype(auto) { return std::as_const(*(*places)[i]); }};
    } else {
        const auto copy = std::make_shared<std::vector<std::decay_t<Iterators<Range>>>>();
        for (const auto& item : range) copy->push_back(item);
        return Indexed{copy->size(), [copy](std::size_t i) -> decltype(auto) { return std::as_const(*copy)[i]; }};
    }
}

/// Reads the items of a range by index.
template <class Range>
auto items_of(const Range& range) {
    if constexpr (is_valid<Subscripts, Range>) {
        return Indexed{std::size_t(std::size(range)), [&range](std::size_t i) -> decltype(auto) { return range[i]; }};
    } else if constexpr (is_valid<Iterators, Range>) {
        return listed_items(range);
    } else {
        return Indexed{0, [](std::size_t /*i*/) { return NoItem(); }};
    }
}

template <class Range>
using ItemOf = std::remove_cv_t<std::remove_reference_t<decltype(items_of(std::declval<const Range&>()).read(0))>>;

template <class Range>
std::size_t size_of(const Range& range) {
    if constexpr (is_valid<Iterators, Range> && !is_valid<Subscripts, Range> && !is_eigen<Range>) {
        return items_of(range).count;
    } else if constexpr (is_range<Range>) {
        return std::size_t(std::size(range));
    } else {
        return 0;
    }
}

/// The type of the numbers in a list or a table; double if it is neither, so that only one error follows.
template <class Range>
auto number_in() {
    if constexpr (is_eigen<Range>) {
        return ScalarFor<typename Range::Scalar>();
    } else if constexpr (form_of<ItemOf<Range>> == PointForm::none) {
        return ScalarFor<ItemOf<Range>>();
    } else {
        return ScalarFor<decltype(coordinate_of(std::declval<const ItemOf<Range>&>(), 0))>();
    }
}

template <class... Ranges>
using Deduced = ScalarFor<decltype(number_in<Ranges>())...>;

/// For a function whose Scalar is void by default.
template <class Scalar, class... Ranges>
using GivenOrDeduced = std::conditional_t<std::is_void_v<Scalar>, Deduced<Ranges...>, Scalar>;

/// Reads an Eigen object by (row, column): in place if it has storage, or else from its evaluated copy.
template <class Dense>
auto coefficients(const Dense& dense) {
    if constexpr ((int(Dense::Flags) & int(Eigen::DirectAccessBit)) != 0) {
        return [&dense](std::size_t i, Eigen::Index j) { return dense(Eigen::Index(i), j); };
    } else {
        return [copy = dense.eval()](std::size_t i, Eigen::Index j) { return copy(Eigen::Index(i), j); };
    }
}

/// Reads a list of numbers by index.
template <class List>
auto list_of(const char* name, const List& list) {
    if constexpr (is_eigen<List>) {
        if (list.rows() > 1 && list.cols() > 1) {
            refuse(name, " must be a vector, but is ", list.rows(), " x ", list.cols());
        }
        auto read = [at = coefficients(list), upright = list.cols() == 1](std::size_t i) {
            return upright ? at(i, 0) : at(0, Eigen::Index(i));
        };
        return Indexed{std::size_t(list.size()), std::move(read)};
    } else if constexpr (is_valid<IfNumber, ItemOf<List>>) {
        return items_of(list);
    } else {
        static_assert(is_valid<IfNumber, ItemOf<List>>,
                      "faultline: x, y and the values must each be a range of numbers, or an Eigen vector. To take a "
                      "member of your own items, pass faultline::column(items, &Item::member).");
        return Indexed{0, [](std::size_t /*i*/) { return 0; }};
    }
}

/// What the rows of a table are.
enum class Holding { sites, samples, fields };

/// Reads a matrix, or a range of points, by (row, column). A point with named coordinates may have more than are read.
template <Holding holding, class Table>
auto table_of(const char* name, const Table& table, std::ptrdiff_t columns) {
    [[maybe_unused]] const auto require_columns = [&](auto found) {
        if (std::ptrdiff_t(found) != columns) refuse(name, " must have ", columns, " columns, but has ", found);
    };
    if constexpr (is_eigen<Table>) {
        if (table.rows() > 0) require_columns(table.cols());
        return Indexed{std::size_t(table.rows()), coefficients(table)};
    } else {
        using Item = ItemOf<Table>;
        constexpr bool is_array = form_of<Item> == PointForm::array;
        constexpr bool is_point = is_array || fixed_dimension<Item>() >= 2;
        constexpr bool has_value = is_array || !is_point || holding != Holding::samples || fixed_dimension<Item>() > 2;
        static_assert(is_point,
                      "faultline: the points must be an Eigen matrix, or a range of items that each have an x and a y. "
                      "For other items, specialise faultline::PointTraits, or pass x, y and the values as "
                      "faultline::column(items, &Item::member).");
        static_assert(has_value,
                      "faultline: these points have no z to take as their value. Pass the values after them, for "
                      "example as faultline::column(points, &Item::member).");
        if constexpr (is_point) {
            auto items = items_of(table);
            if constexpr (is_array) {
                for (std::size_t i = 0; i < items.count; ++i) require_columns(std::size(items.read(i)));
            }
            return Indexed{items.count, [item = std::move(items.read)](std::size_t i, Eigen::Index j) {
                               return coordinate_of(item(i), j);
                           }};
        } else {
            return Indexed{0, [](std::size_t /*i*/, Eigen::Index /*j*/) { return 0; }};
        }
    }
}

}  // namespace faultline::detail
