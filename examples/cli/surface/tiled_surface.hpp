// The surface of samples that were searched in tiles. It is fitted a tile at a time, and blended across the seams.
#pragma once

#include "findings.hpp"
#include "host.hpp"
#include "request.hpp"
#include "surface/surface_tiles.hpp"
#include "surface/target.hpp"

#include <faultline/detail/tiles/layout.hpp>
#include <faultline/surface.hpp>

namespace faultline::cli {

/// Every member makes each call. It works in a plane in which y is stretched by the aspect.
class TiledSurface {
public:
    TiledSurface(const Findings& findings, const Request& request, const Host& host);

    /// The median h.
    [[nodiscard]] double spacing() const;

    /// Of a point in the coordinates of the input.
    [[nodiscard]] detail::Vec place_of(const Point<double>& point) const;

    /// Gives the first member the values, and returns to it any contours, which end at the seams. `progress` may be
    /// empty.
    [[nodiscard]] std::vector<Contour<double>> fill(std::vector<Target>& targets,
                                                    const std::function<void(double)>& progress) const;

private:
    [[nodiscard]] detail::Store stored_samples();
    [[nodiscard]] std::vector<detail::Tile> tiles() const;
    [[nodiscard]] detail::Box box_around(const Points<double>& curve, double margin) const;
    [[nodiscard]] Surface<double> fit(const Samples& samples, const std::vector<detail::Box>& boxes) const;
    /// A member without a tile in this round only serves the others, and gets no surface.
    [[nodiscard]] std::optional<Surface<double>> fit_tile(const std::optional<SurfaceTile>& tile) const;
    void fill_tile(const std::optional<SurfaceTile>& tile, const std::optional<Surface<double>>& surface,
                   Target& target) const;
    [[nodiscard]] Grid<double> contour_grid(const detail::Box& core) const;

    const Findings& findings_;
    const Request& request_;
    const Host& host_;
    double aspect_;
    SurfaceOptions<double> options_;
    detail::Box bounds_;
    detail::Interval<double> range_;  ///< of f
    detail::Store store_;
    detail::Census census_;
    std::vector<SurfaceCurve<double>> curves_;  ///< of --faults
    std::vector<detail::Box> curve_boxes_;      ///< of those, or else of the faults that were found
};

}  // namespace faultline::cli
