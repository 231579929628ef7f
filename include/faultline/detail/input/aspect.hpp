// The aspect that suits sites whose x and y have no common unit, as in a sweep of two parameters.
#pragma once

#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/rows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <set>

namespace faultline::detail {

/// The distinct x and y of some sites, for as long as they may fill much of a lattice.
class LatticeLines {
public:
    std::set<long double> xs, ys;

    /// `finite_count` is of all the sites, of which these rows may be some.
    template <class Scalar>
    LatticeLines(const Rows<Scalar>& rows, std::size_t finite_count) : finite_count_(double(finite_count)) {
        constexpr std::size_t run = 256;  // rows: scattered sites are given up after a few runs
        for (std::size_t first = 0; first < rows.count && may_be_lattice(); first += run) {
            rows.for_each(first, (std::min)(first + run, rows.count), [&](std::size_t /*i*/, const Row<Scalar>& row) {
                if (is_finite(row)) xs.insert(row.x), ys.insert(row.y);
            });
        }
    }

    /// The rows of the lattice for each of its columns, less one each.
    [[nodiscard]] std::optional<double> rows_per_column() const {
        return may_be_lattice() ? std::optional(double(ys.size() - 1) / double(xs.size() - 1)) : std::nullopt;
    }

private:
    [[nodiscard]] bool may_be_lattice() const {
        constexpr double most_nodes = 3;  // for each site: a sweep may leave out what is not feasible
        return double(xs.size()) * double(ys.size()) <= most_nodes * finite_count_;
    }

    double finite_count_;
};

/// They cost a pass over the sites, and are seldom needed.
using FindLines = std::function<LatticeLines()>;

/// Makes the cells of a lattice square. Scattered sites have no shape but their box, so it makes that square.
template <class Real>
Real chosen_aspect(const FindLines& lines, const Bounds<Real>& bounds) {
    const Real of_box = bounds.x.radius() / bounds.y.radius();
    if (bounds.count == 0 || !std::isnormal(of_box)) return 1;
    return of_box * Real(lines().rows_per_column().value_or(1));
}

/// The chosen aspect, if the sites as they stand are a sliver that it would open out. A corridor of lidar is long too,
/// but many spacings broad; and survey lines have long cells, but cover a broad area.
template <class Real>
std::optional<Real> suggested_aspect(const FindLines& lines, const Bounds<Real>& bounds, Real present) {
    constexpr double sliver = 10;        // long for each unit of breadth, both the box and its cells
    constexpr double least_breadth = 8;  // in h: the two sides of a fault
    const auto box = double(bounds.x.radius() / (present * bounds.y.radius()));
    const double elongation = (std::max)(box, 1 / box);
    if (bounds.count == 0 || !std::isnormal(box) || elongation < sliver) return std::nullopt;
    const std::optional<double> lattice = lines().rows_per_column();
    const double cell = box * lattice.value_or(1);
    const bool calls_for_it =
        lattice ? (box > 1 ? cell : 1 / cell) >= sliver : std::sqrt(double(bounds.count) / elongation) < least_breadth;
    return calls_for_it ? std::optional(present * Real(cell)) : std::nullopt;
}

}  // namespace faultline::detail
