// One view of the input, row by row, whichever containers the caller keeps it in.
#pragma once

#include <faultline/detail/base/require.hpp>

#include <Eigen/Core>

#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

namespace faultline::detail {

template <class Scalar>
struct Row {
    Scalar x, y, f;
};

/// `count` rows, of which read(i) gives the i-th.
template <class Read>
struct Rows {
    std::size_t count;
    Read read;
};
template <class Read>
Rows(std::size_t, Read) -> Rows<Read>;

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
        return Rows{std::size_t(list.size()), std::move(read)};
    } else {
        return Rows{std::size_t(std::size(list)), [&list](std::size_t i) { return list[i]; }};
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
        return Rows{std::size_t(table.rows()), coefficients(table)};
    } else {
        for (const auto& point : table) require_columns(std::size(point));
        return Rows{std::size_t(std::size(table)),
                    [&table](std::size_t i, Eigen::Index j) { return std::data(table[i])[j]; }};
    }
}

template <class Scalar, class Table>
auto rows_of(const Table& samples) {
    auto table = table_of("samples", samples, 3);
    return Rows{table.count, [at = std::move(table.read)](std::size_t i) {
                    return Row<Scalar>{Scalar(at(i, 0)), Scalar(at(i, 1)), Scalar(at(i, 2))};
                }};
}

template <class Scalar, class Table, class List>
auto rows_of(const Table& sites, const List& values) {
    auto table = table_of("sites", sites, 2);
    auto list = list_of("values", values);
    if (table.count != list.count) refuse("sites has ", table.count, " rows, but values has ", list.count);
    return Rows{table.count, [at = std::move(table.read), f = std::move(list.read)](std::size_t i) {
                    return Row<Scalar>{Scalar(at(i, 0)), Scalar(at(i, 1)), Scalar(f(i))};
                }};
}

template <class Scalar, class X, class Y, class F>
auto rows_of(const X& x, const Y& y, const F& f) {
    auto xs = list_of("x", x);
    auto ys = list_of("y", y);
    auto fs = list_of("f", f);
    if (xs.count != ys.count || xs.count != fs.count) {
        refuse("x, y and f must be equally long, but have ", xs.count, ", ", ys.count, " and ", fs.count, " items");
    }
    return Rows{xs.count, [xs = std::move(xs.read), ys = std::move(ys.read), fs = std::move(fs.read)](std::size_t i) {
                    return Row<Scalar>{Scalar(xs(i)), Scalar(ys(i)), Scalar(fs(i))};
                }};
}

}  // namespace faultline::detail
