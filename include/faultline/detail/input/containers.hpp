// Reads the caller's lists and tables by index, whether they are Eigen's or containers.
#pragma once

#include <faultline/detail/base/require.hpp>

#include <Eigen/Core>

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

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

/// Keeps an overload from taking options, or a thread count, for data.
template <class T>
using IfData = decltype(std::size(std::declval<const T&>()));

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
    } else {
        return Indexed{std::size_t(std::size(list)), [&list](std::size_t i) { return list[i]; }};
    }
}

/// Reads a matrix, or a container of points, by (row, column).
template <class Table>
auto table_of(const char* name, const Table& table, std::ptrdiff_t columns) {
    const auto require_columns = [&](auto found) {
        if (std::ptrdiff_t(found) != columns) refuse(name, " must have ", columns, " columns, but has ", found);
    };
    if constexpr (is_eigen<Table>) {
        if (table.rows() > 0) require_columns(table.cols());
        return Indexed{std::size_t(table.rows()), coefficients(table)};
    } else {
        for (const auto& point : table) require_columns(std::size(point));
        return Indexed{std::size_t(std::size(table)),
                       [&table](std::size_t i, Eigen::Index j) { return std::data(table[i])[j]; }};
    }
}

}  // namespace faultline::detail
