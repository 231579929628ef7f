// The input, row by row, as one type whichever containers the caller keeps it in. What reads it is compiled once.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/containers.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Scalar>
struct Row {
    Scalar x, y, f;
};

/// A view: the containers must outlive it.
template <class Scalar>
struct Rows {
    static_assert(std::is_floating_point_v<Scalar>, "Scalar must be float, double or long double");

    std::size_t count;
    /// copy(begin, end, to) writes the rows [begin, end) from `to` on.
    std::function<void(std::size_t, std::size_t, Row<Scalar>*)> copy;
    /// If there are several, the f of a row is the first of its values that is finite, and copy_fields(begin, end, to)
    /// writes them all, row after row.
    std::size_t fields = 1;
    std::function<void(std::size_t, std::size_t, Scalar*)> copy_fields = {};

    /// Calls visit(i, row) for each i in [begin, end).
    template <class Visit>
    void for_each(std::size_t begin, std::size_t end, const Visit& visit) const {
        constexpr std::size_t batch = 128;  // rows: they share one indirect call, and stay in the nearest cache
        std::array<Row<Scalar>, batch> rows;
        for (std::size_t first = begin; first < end; first += batch) {
            const std::size_t last = (std::min)(first + batch, end);
            copy(first, last, rows.data());
            for (std::size_t i = first; i < last; ++i) visit(i, rows[i - first]);
        }
    }

    /// Calls visit(i, row, values) likewise, with the values of all its fields.
    template <class Visit>
    void for_each_with_fields(std::size_t begin, std::size_t end, const Visit& visit) const {
        std::vector<Scalar> values(fields > 1 ? (end - begin) * fields : 0);
        if (fields > 1) copy_fields(begin, end, values.data());
        for_each(begin, end, [&](std::size_t i, const Row<Scalar>& row) {
            visit(i, row, fields > 1 ? &values[(i - begin) * fields] : &row.f);
        });
    }
};

/// `count` rows, of which read(i) gives the i-th.
template <class Scalar, class Read>
Rows<Scalar> rows_from(std::size_t count, Read read) {
    return {count, [read = std::move(read)](std::size_t begin, std::size_t end, Row<Scalar>* to) {
                for (std::size_t i = begin; i < end; ++i) *to++ = read(i);
            }};
}

template <class Scalar, class Table>
Rows<Scalar> rows_of(const Table& samples) {
    auto table = table_of<Holding::samples>("samples", samples, 3);
    return rows_from<Scalar>(table.count, [at = std::move(table.read)](std::size_t i) {
        return Row<Scalar>{Scalar(at(i, 0)), Scalar(at(i, 1)), Scalar(at(i, 2))};
    });
}

template <class Scalar, class Table, class List>
Rows<Scalar> rows_of(const Table& sites, const List& values) {
    auto table = table_of<Holding::sites>("sites", sites, 2);
    auto list = list_of("values", values);
    if (table.count != list.count) refuse("sites has ", table.count, " rows, but values has ", list.count);
    return rows_from<Scalar>(table.count, [at = std::move(table.read), f = std::move(list.read)](std::size_t i) {
        return Row<Scalar>{Scalar(at(i, 0)), Scalar(at(i, 1)), Scalar(f(i))};
    });
}

template <class Scalar, class X, class Y, class F>
Rows<Scalar> rows_of(const X& x, const Y& y, const F& f) {
    auto xs = list_of("x", x);
    auto ys = list_of("y", y);
    auto fs = list_of("f", f);
    if (xs.count != ys.count || xs.count != fs.count) {
        refuse("x, y and f must be equally long, but have ", xs.count, ", ", ys.count, " and ", fs.count, " items");
    }
    return rows_from<Scalar>(
        xs.count, [xs = std::move(xs.read), ys = std::move(ys.read), fs = std::move(fs.read)](std::size_t i) {
            return Row<Scalar>{Scalar(xs(i)), Scalar(ys(i)), Scalar(fs(i))};
        });
}

}  // namespace faultline::detail
