// The slope of f at one scale: the paper's l2-minimal gradient formula with near-Gaussian weights, at the nodes of a
// lattice whose cell is the deviation of those weights. The formula needs only moments of the samples, which are
// separable sums. Nothing is interpolated, so the slope of a plane is exact however the samples lie.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/tracing/raster.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace faultline::detail {

/// Binomial weights with a deviation of one cell.
inline constexpr std::array<double, 3> unit_blur{6, 4, 1};
inline constexpr int blur_rim = int(unit_blur.size()) - 1;

struct Moments {
    enum Term : std::size_t { one, x, y, xx, xy, yy, f, xf, yf, terms };
    std::array<double, terms + 1> sums{};  // padded, so that they are added in pairs

    static Moments of(const Vec& p, double value) {
        return {{1, p.x(), p.y(), p.x() * p.x(), p.x() * p.y(), p.y() * p.y(), value, p.x() * value, p.y() * value}};
    }
    /// With so much added to every value.
    [[nodiscard]] Moments raised_by(double rise) const {
        Moments raised = *this;
        raised.sums[f] += rise * sums[one], raised.sums[xf] += rise * sums[x], raised.sums[yf] += rise * sums[y];
        return raised;
    }

    /// Written out term by term, so that a sum of moments stays in registers.
    template <class Sum, std::size_t... K>
    static Moments each(const Sum& sum, std::index_sequence<K...> /*terms*/) {
        return {{sum(K)...}};
    }
    friend Moments operator+(const Moments& a, const Moments& b) {
        return each([&](std::size_t k) { return a.sums[k] + b.sums[k]; }, std::make_index_sequence<terms + 1>());
    }
    friend Moments operator*(double weight, const Moments& a) {
        return each([&](std::size_t k) { return weight * a.sums[k]; }, std::make_index_sequence<terms + 1>());
    }
};

/// The lanes of a node: the rise over a cell along each axis, f less a datum, and a weight by which those three are
/// multiplied. That is 0 where the samples give no slope, so a sum of nodes passes over such places.
namespace node_lane {
inline constexpr std::size_t x = 0, y = 1, value = 2, weight = 3;
}  // namespace node_lane

/// The plane that the moments around a node give, unless the samples lie nearly on a line, or far to one side.
inline Lanes plane_from(const Moments& moments, const Vec& node) {
    constexpr double least_determinant = 0.03;  // of the covariance of the sites: even ones give 1
    constexpr double farthest_centroid = 1.2;   // in cells: as from half a cell beyond the edge of the data
    const auto& sums = moments.sums;
    if (!(sums[Moments::one] > 0)) return {};
    const double share = 1 / sums[Moments::one], f = share * sums[Moments::f];
    const double x = share * sums[Moments::x], y = share * sums[Moments::y];
    const double xx = share * sums[Moments::xx] - x * x, xy = share * sums[Moments::xy] - x * y;
    const double yy = share * sums[Moments::yy] - y * y, determinant = xx * yy - xy * xy;
    const Vec offset = node - Vec(x, y);
    if (determinant < least_determinant || offset.squared_norm() > square(farthest_centroid)) return {};
    const double xf = share * sums[Moments::xf] - x * f, yf = share * sums[Moments::yf] - y * f;
    const Vec slope = Vec(yy * xf - xy * yf, xx * yf - xy * xf) / determinant;
    return {float(slope.x()), float(slope.y()), float(f + slope.dot(offset)), 1};
}

/// A sample among the cells of a lattice.
struct CellSample {
    std::size_t index;
    Vec place;  ///< from the first node
    int column, row;
    double area;  ///< by which it counts, so that a cluster does not outweigh the sparse ground beside it
};

/// The planes at a rectangle of nodes.
struct Slopes {
    Vec origin;  ///< the first node
    double cell = 0;
    double datum = 0;  ///< taken from f, so that floats can hold the rest
    Raster<Lanes> nodes;

    /// Of a field that does not wrap. `usual_count` is that of the original samples behind one of the level.
    void fit(const Level& level, const Field& field, double usual_count) {
        Raster<Moments> cells(nodes.columns() + 2 * blur_rim, nodes.rows() + 2 * blur_rim);
        std::optional<double> first;
        visit_samples(level, field, blur_rim, [&](const CellSample& sample) {
            if (!first) first = field.value(sample.index);
            const double weight = sample.area * (std::min)(level.count(sample.index), usual_count);
            Moments& sum = cells(sample.column, sample.row);
            sum = sum + weight * Moments::of(sample.place, field.value(sample.index) - *first);
        });
        datum = first.value_or(0);
        cells.blur(unit_blur, [&](int column, int row, const Moments& moments) {
            nodes(column, row) = plane_from(moments, Vec(column, row));
        });
    }

    /// Calls visit(sample) for those with the field, in the cells around the nodes and a rim of further cells.
    template <class Visit>
    void visit_samples(const Level& level, const Field& field, int rim, const Visit& visit) const {
        const Vec size(nodes.columns() + 2 * rim, nodes.rows() + 2 * rim), corner(rim + 0.5, rim + 0.5);
        const double per_cell = 1 / cell;
        level.visit_box({origin - cell * corner, origin + cell * (size - corner)}, [&](std::size_t i) {
            const Vec place = per_cell * (level.site(i) - origin), in_cells = place + corner;
            if (!Box{{}, size}.holds(in_cells) || level.is_spike(i) || !field.has(i)) return;
            visit(CellSample{i, place, int(in_cells.x()), int(in_cells.y()), square(field.spacing(i) * per_cell)});
        });
    }
};

}  // namespace faultline::detail
