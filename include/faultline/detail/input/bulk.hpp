// Sets aside a very few sites far from all the others, as a mistyped coordinate gives. The frame, the cells and the
// lattices hang from the extent of the sites, so such a site would move every curve.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// More may be meant, as are the four corners of a far field.
inline constexpr std::size_t most_strays = 3;

/// The greatest of some numbers, falling. The last is not that of a stray.
template <class Real>
struct Greatest {
    std::array<Real, most_strays + 1> values;

    Greatest() { values.fill(std::numeric_limits<Real>::lowest()); }

    void include(Real value) {
        if (value <= values.back()) return;
        for (Real& known : values) {
            if (value > known) std::swap(value, known);
        }
    }
};

/// The bounds of some rows, and their outermost coordinates.
template <class Real>
struct Outskirts {
    enum Side : std::size_t { west, east, south, north, sides };
    using Edges = std::array<Real, sides>;  ///< the greatest -x, x, -y and y

    Bounds<Real> bounds;
    std::array<Greatest<Real>, sides> outermost;

    static Edges edges_of(const Row<Real>& row) { return {-row.x, row.x, -row.y, row.y}; }

    void include(const Row<Real>& row) {
        bounds.include(row);
        const Edges edges = edges_of(row);
        for (std::size_t side = 0; side < sides; ++side) outermost[side].include(edges[side]);
    }
    void include(const Outskirts& other) {
        bounds.include(other.bounds);
        for (std::size_t side = 0; side < sides; ++side) {
            for (const Real value : other.outermost[side].values) outermost[side].include(value);
        }
    }

    /// Grows a box from the inner sites for as long as no wide gap stops it, so a graded far field is kept whole.
    /// Without an aspect, x and y have no common unit.
    [[nodiscard]] Bounds<Real> without_strays(const std::optional<Real>& aspect) const {
        constexpr Real widest_gap = 4;  // in extents: a mesh grows by less from one node to the next
        Edges box;
        for (std::size_t side = 0; side < sides; ++side) box[side] = outermost[side].values.back();
        for (std::size_t round = 0; round < sides * most_strays; ++round) {  // each takes in a coordinate, or none will
            const Real width = box[west] + box[east], height = box[south] + box[north];
            const Real along_x = aspect ? (std::max)(width, *aspect * height) : width;
            const Real along_y = aspect ? along_x / *aspect : height;
            if (!(along_x > 0 && along_y > 0)) return bounds;
            for (std::size_t side = 0; side < sides; ++side) {
                for (const Real value : outermost[side].values) {
                    if (value - box[side] <= widest_gap * (side < south ? along_x : along_y))
                        box[side] = (std::max)(box[side], value);
                }
            }
        }
        return {{-box[west], box[east]}, {-box[south], box[north]}, bounds.f, bounds.count};
    }
};

/// The rows of an input, told from its strays.
template <class Scalar>
struct Bulk {
    using Real = std::common_type_t<Scalar, double>;

    Bounds<Real> bounds;                   ///< of the finite rows of a whole team, but for its strays
    std::size_t stray_count = 0;           ///< of a whole team
    std::vector<std::size_t> strays = {};  ///< among the member's own rows

    /// A view, in which the strays are not finite. The rows must outlive it.
    [[nodiscard]] Rows<Scalar> view_of(const Rows<Scalar>& rows) const {
        return {rows.count,
                [&rows, hidden = strays](std::size_t begin, std::size_t end, Row<Scalar>* to) {
                    rows.copy(begin, end, to);
                    for (const std::size_t i : hidden) {
                        if (i >= begin && i < end) to[i - begin].f = std::numeric_limits<Scalar>::quiet_NaN();
                    }
                },
                rows.fields,
                [&rows](std::size_t begin, std::size_t end, Scalar* to) { rows.copy_fields(begin, end, to); }};
    }
};

/// of_all(summary) includes in it the summaries of any other members of a team. The published method has no strays.
template <class Scalar, class OfAll>
Bulk<Scalar> bulk_of(const Rows<Scalar>& rows, const Options<Scalar>& options, const OfAll& of_all) {
    using Real = typename Bulk<Scalar>::Real;
    constexpr std::size_t least_rows = 10 * most_strays;  // fewer have no bulk, and are too few to search
    const Outskirts<Real> all = of_all(summary_of<Outskirts<Real>, Real>(rows, options.threads));
    if (options.method == Method::paper || all.bounds.count <= least_rows) return {all.bounds};
    const Bounds<Real> box = all.without_strays(options.aspect);
    const auto holds = [&](Real x, Real y) {
        return x >= box.x.low && x <= box.x.high && y >= box.y.low && y <= box.y.high;
    };
    if (holds(all.bounds.x.low, all.bounds.y.low) && holds(all.bounds.x.high, all.bounds.y.high)) return {all.bounds};

    Bulk<Scalar> bulk;
    rows.for_each(0, rows.count, [&](std::size_t i, const Row<Scalar>& row) {
        if (is_finite(row) && !holds(row.x, row.y)) bulk.strays.push_back(i);
    });
    bulk.bounds = of_all(bounds_of<Real>(bulk.view_of(rows), options.threads));
    bulk.stray_count = all.bounds.count - bulk.bounds.count;
    return bulk.stray_count <= most_strays ? bulk : Bulk<Scalar>{all.bounds};
}

}  // namespace faultline::detail
