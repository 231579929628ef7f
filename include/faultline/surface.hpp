// The surface between the faults: f and its gradient anywhere in the data, from the samples on the same side.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/detail/input/places.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/surface/given_faults.hpp>
#include <faultline/detail/surface/quantity.hpp>
#include <faultline/frame.hpp>
#include <faultline/point.hpp>
#include <faultline/surface_options.hpp>

#include <Eigen/Core>

#include <limits>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline {

namespace detail::surface {
class Partition;
struct Vicinity;
}  // namespace detail::surface

/// The higher ground is on its left. It is closed if its last point repeats its first.
template <class Scalar>
struct Contour {
    Scalar level = 0;
    Points<Scalar> points;
};

/// Sharp at jumps, bent at creases and along ramps, and continuous elsewhere. NaN outside the data and in large holes.
/// It owns what it needs, is cheap to copy, and may be called from several threads at once.
template <class Scalar>
class Surface {
    static_assert(std::is_floating_point_v<Scalar>, "Scalar must be float, double or long double");
    using GivenFaults = detail::surface::GivenFaults<Scalar>;
    using Quantity = detail::surface::Quantity;
    using Options = SurfaceOptions<Scalar>;

public:
    using Values = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;
    using Gradients = Eigen::Matrix<Scalar, Eigen::Dynamic, 2>;
    using Raster = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    /// The samples are given as to detect_faults. `faults` is its Result for them, a vector of SurfaceCurve or of
    /// Chain, or {result, curves}. Throws std::invalid_argument on misuse.
    template <class Sites, class List, class = detail::surface::IfNumbers<List>>
    Surface(const Sites& sites, const List& values, const GivenFaults& faults, const Options& options = {}) {
        fit(detail::rows_of<Scalar>(sites, values), faults, options);
    }

    template <class X, class Y, class F, class = detail::surface::IfNumbers<F>>
    Surface(const X& x, const Y& y, const F& f, const GivenFaults& faults, const Options& options = {}) {
        fit(detail::rows_of<Scalar>(x, y, f), faults, options);
    }

    template <class Table>
    Surface(const Table& samples, const GivenFaults& faults, const Options& options = {}) {
        fit(detail::rows_of<Scalar>(samples), faults, options);
    }

    [[nodiscard]] Scalar operator()(const Point<Scalar>& point) const;
    [[nodiscard]] Point<Scalar> gradient(const Point<Scalar>& point) const;

    /// For an n x 2 Eigen expression or a container of points.
    template <class Sites, class = detail::surface::IfPoints<Sites>>
    [[nodiscard]] Values operator()(const Sites& points) const {
        return at(detail::places_of<Scalar>(points), Quantity::value);
    }

    template <class Sites, class = detail::surface::IfPoints<Sites>>
    [[nodiscard]] Gradients gradient(const Sites& points) const {
        return gradients_at(detail::places_of<Scalar>(points));
    }

    /// Entry (row, column) is the value at grid.node(row, column). Several times as fast as for as many points.
    [[nodiscard]] Raster operator()(const Grid<Scalar>& grid) const;

    /// One standard deviation of the error of the surface, given its faults. NaN where the surface is.
    [[nodiscard]] Scalar error(const Point<Scalar>& point) const;
    [[nodiscard]] Raster error(const Grid<Scalar>& grid) const;

    template <class Sites, class = detail::surface::IfPoints<Sites>>
    [[nodiscard]] Values error(const Sites& points) const {
        return at(detail::places_of<Scalar>(points), Quantity::error);
    }

    /// At the multiples of `interval`, by rising level. They stop at jumps. They are traced on `grid`, and by default
    /// on one of half the spacing that covers the samples, and with `fill` the polygons of `clip`.
    [[nodiscard]] std::vector<Contour<Scalar>> contours(Scalar interval,
                                                        const std::optional<Grid<Scalar>>& grid = {}) const;

    /// The median spacing h of the samples, in units of x; 0 if there are fewer than two.
    [[nodiscard]] Scalar spacing() const { return spacing_; }

private:
    using Wide = std::common_type_t<Scalar, double>;
    static constexpr Scalar nan = std::numeric_limits<Scalar>::quiet_NaN();

    void fit(const detail::Rows<Scalar>& rows, const GivenFaults& faults, const Options& options);

    [[nodiscard]] Scalar at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity, Quantity quantity) const;
    [[nodiscard]] Values at(const detail::Places<Scalar>& points, Quantity quantity) const;
    [[nodiscard]] Raster at(const Grid<Scalar>& grid, Quantity quantity) const;
    [[nodiscard]] Point<Scalar> gradient_at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity) const;
    [[nodiscard]] Gradients gradients_at(const detail::Places<Scalar>& points) const;

    Frame frame_;
    std::shared_ptr<const detail::surface::Partition> partition_;  // null if there are no samples
    Scalar spacing_ = 0;
    int threads_ = 0;
};

// Without a Scalar, a Surface has that of its faults.
template <class Sites, class List, class Faults, class Scalar = detail::surface::ScalarOfFaults<Faults>>
Surface(const Sites&, const List&, const Faults&, const SurfaceOptions<Scalar>& = {}) -> Surface<Scalar>;
template <class X, class Y, class F, class Faults, class Scalar = detail::surface::ScalarOfFaults<Faults>>
Surface(const X&, const Y&, const F&, const Faults&, const SurfaceOptions<Scalar>& = {}) -> Surface<Scalar>;
template <class Table, class Faults, class Scalar = detail::surface::ScalarOfFaults<Faults>>
Surface(const Table&, const Faults&, const SurfaceOptions<Scalar>& = {}) -> Surface<Scalar>;

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/surface.hpp>
#endif
