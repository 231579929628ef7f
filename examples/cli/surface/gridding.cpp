#include "surface/gridding.hpp"

#include "findings.hpp"
#include "request.hpp"
#include "sample_rows.hpp"
#include "surface/grid_plan.hpp"
#include "surface/side_inputs.hpp"

#include <faultline/surface.hpp>

namespace faultline::cli {
namespace {

bool wants_raster(const Request& request) {
    return request.at.empty() && std::any_of(request.outputs.begin(), request.outputs.end(), [](const Output& output) {
               return output.content == Content::surface && output.format != Format::svg;
           });
}

/// Into the coordinates of the detection. A point that is no place on Earth is lost.
Points<double> on_map(Points<double> points, const std::optional<LocalMap>& map) {
    if (!map) return points;
    Samples samples;
    for (const Point<double>& point : points) {
        samples.push_back({point.x(), std::abs(point.y()) <= 90 ? point.y() : NAN, 0});
    }
    samples = map->project(std::move(samples));
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = {samples[i].x, samples[i].y};
    return points;
}

Surface<double> surface_of(const std::optional<Curves>& given, const Request& request, const Findings& findings) {
    const Samples projected = findings.map ? findings.map->project(findings.table.samples) : Samples();
    const Samples& samples = findings.map ? projected : findings.table.samples;
    SurfaceOptions<double> options;
    options.threads = request.detection.threads;
    if (request.detection.noise == 0.0) options.smoothing = Smoothing::none;
    if (!given) return {rows_of(samples), findings.result, options};

    Result<double> without_faults = findings.result;  // which still has the spikes, the aspect and the walls
    without_faults.faults.clear();
    Curves curves = *given;
    for (SurfaceCurve<double>& curve : curves) curve.points = on_map(std::move(curve.points), findings.map);
    return {rows_of(samples), {without_faults, std::move(curves)}, options};
}

/// Even in degrees, so not on the map.
Raster::Values on_graticule(const Surface<double>& surface, const Grid<double>& grid,
                            const std::optional<LocalMap>& map) {
    constexpr Eigen::Index batch = 1 << 18;  // nodes: enough for all threads, in little memory
    Raster::Values values(grid.rows, grid.columns);
    for (Eigen::Index first = 0; first < values.size(); first += batch) {
        const Eigen::Index count = (std::min)(batch, values.size() - first);
        Points<double> nodes;
        for (Eigen::Index k = first; k < first + count; ++k)
            nodes.push_back(grid.node(k / grid.columns, k % grid.columns));
        std::copy_n(surface(on_map(std::move(nodes), map)).data(), count, values.data() + first);
    }
    return values;
}

}  // namespace

GriddingInput prepare_gridding(const Request& request, const Findings& findings) {
    if (wants_raster(request) && request.cell && request.detection.aspect) {
        plan_grid(request, findings, {0, *request.detection.aspect});
    }
    GriddingInput input;
    if (!request.at.empty()) input.sites = read_sites(request.at, request.reading);
    if (!request.faults.empty()) input.curves = read_curves(request.faults, request.reading, findings);
    return input;
}

Gridding fit_surface(GriddingInput input, const Request& request, const Findings& findings) {
    const Surface<double> surface = surface_of(input.curves, request, findings);
    Gridding gridding{std::move(input), {}, {}, [surface, map = findings.map](const Grid<double>& grid) {
                          return Raster{grid, map ? on_graticule(surface, grid, map) : surface(grid)};
                      }};
    if (gridding.input.sites) gridding.at_sites = surface(on_map(*gridding.input.sites, findings.map));
    if (wants_raster(request)) {
        gridding.raster = gridding.on_grid(plan_grid(request, findings, {surface.spacing(), findings.result.aspect}));
    }
    return gridding;
}

}  // namespace faultline::cli
