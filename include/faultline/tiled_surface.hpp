// The surface of samples that were searched in tiles. It is fitted a tile at a time, and blended across the seams.
#pragma once

#include <faultline/detail/base/compiled.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>
#include <faultline/surface.hpp>
#include <faultline/surface_options.hpp>
#include <faultline/team.hpp>
#include <faultline/tiled_result.hpp>

#include <Eigen/Core>

#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {
template <class Scalar>
class SurfaceInTiles;
}  // namespace detail

/// The points at which one quantity is wanted, in rows and columns. A list of points is one column.
template <class Scalar>
struct SurfaceQuery {
    /// Gives the point of (row, column). It is called several times for each, from several threads at once.
    using PointAt = std::function<Point<Scalar>(Eigen::Index, Eigen::Index)>;

    Eigen::Index rows, columns;
    PointAt point_at;
    SurfaceQuantity quantity;

    SurfaceQuery(Eigen::Index row_count, Eigen::Index column_count, PointAt points,
                 SurfaceQuantity wanted = SurfaceQuantity::value)
        : rows(row_count), columns(column_count), point_at(std::move(points)), quantity(wanted) {}

    explicit SurfaceQuery(const Grid<Scalar>& grid, SurfaceQuantity wanted = SurfaceQuantity::value)
        : SurfaceQuery(
              grid.rows, grid.columns, [grid](Eigen::Index i, Eigen::Index j) { return grid.node(i, j); }, wanted) {}
};

/// Every member of the team makes each call, with the same arguments but for its samples, threads and progress. An
/// exception on one is thrown on all. The team must outlive it.
template <class Scalar>
class TiledSurface {
public:
    /// Only the first member's are filled.
    struct Answers {
        std::vector<typename Surface<Scalar>::Raster> values;  ///< for each query
        std::vector<Contour<Scalar>> contours;                 ///< by rising level; they end at the seams
    };

    /// `samples` are those of a TiledResult. The surface breaks at the faults of `result`, and at `curves`. Throws
    /// std::invalid_argument on misuse.
    TiledSurface(Team& team, const std::shared_ptr<const StoredSamples>& samples, const Result<Scalar>& result,
                 const SurfaceOptions<Scalar>& options = {}, const std::vector<SurfaceCurve<Scalar>>& curves = {});

    /// The median spacing h of the samples, in units of x.
    [[nodiscard]] Scalar spacing() const;

    /// Each call fits all tiles anew, so ask for everything at once. Contours are at the multiples of their interval.
    /// `progress` is told the share that is done, and may throw to cancel.
    [[nodiscard]] Answers evaluate(const std::vector<SurfaceQuery<Scalar>>& queries,
                                   std::optional<Scalar> contour_interval = {},
                                   const std::function<void(double)>& progress = {}) const;

private:
    Team* team_;
    std::shared_ptr<const detail::SurfaceInTiles<Scalar>> parts_;
};

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/tiled_surface.hpp>
#endif
