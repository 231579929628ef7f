// The aspect that suits sites whose x and y have no common unit, as in a sweep of two parameters.
#pragma once

#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/rows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <set>

namespace faultline::detail {

/// The rows of a lattice for each of its columns, less one each. Empty unless the sites fill much of a lattice.
template <class Scalar>
std::optional<double> rows_per_column(const Rows<Scalar>& rows, std::size_t finite_count) {
    constexpr double most_nodes = 3;  // for each site: a sweep may leave out what is not feasible
    std::set<long double> xs, ys;
    for (std::size_t i = 0; i < rows.count; ++i) {
        const Row<Scalar> row = rows[i];
        if (!is_finite(row)) continue;
        xs.insert(row.x);
        ys.insert(row.y);
        if (double(xs.size()) * double(ys.size()) > most_nodes * double(finite_count)) return std::nullopt;
    }
    return double(ys.size() - 1) / double(xs.size() - 1);
}

/// Makes the cells of a lattice square. Scattered sites have no shape but their box, so it makes that square.
template <class Real, class Scalar>
Real chosen_aspect(const Rows<Scalar>& rows, const Bounds<Real>& bounds) {
    const Real of_box = bounds.x.radius() / bounds.y.radius();
    if (bounds.count == 0 || !std::isnormal(of_box)) return 1;
    return of_box * Real(rows_per_column(rows, bounds.count).value_or(1));
}

/// The chosen aspect, if the sites as they stand are a sliver that it would open out. A corridor of lidar is long too,
/// but many spacings broad; and survey lines have long cells, but cover a broad area.
template <class Real, class Scalar>
std::optional<Real> suggested_aspect(const Rows<Scalar>& rows, const Bounds<Real>& bounds, Real present) {
    constexpr double sliver = 10;        // long for each unit of breadth, both the box and its cells
    constexpr double least_breadth = 8;  // in h: the two sides of a fault
    const auto box = double(bounds.x.radius() / (present * bounds.y.radius()));
    const double elongation = (std::max)(box, 1 / box);
    if (bounds.count == 0 || !std::isnormal(box) || elongation < sliver) return std::nullopt;
    const std::optional<double> lattice = rows_per_column(rows, bounds.count);
    const double cell = box * lattice.value_or(1);
    const bool calls_for_it =
        lattice ? (box > 1 ? cell : 1 / cell) >= sliver : std::sqrt(double(bounds.count) / elongation) < least_breadth;
    return calls_for_it ? std::optional(present * Real(cell)) : std::nullopt;
}

}  // namespace faultline::detail
