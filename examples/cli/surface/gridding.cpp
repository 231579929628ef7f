#include "surface/gridding.hpp"

#include "output/pictures.hpp"
#include "sample_rows.hpp"
#include "surface/fit_settings.hpp"
#include "surface/grid_plan.hpp"
#include "surface/side_inputs.hpp"

#include <faultline/surface.hpp>
#include <faultline/tiled_surface.hpp>

namespace faultline::cli {
namespace {

bool is_surface_picture(const Output& output) {
    return output.content == Content::surface && output.format == Format::svg;
}

bool wants_raster(const Request& request) {
    return request.at.empty() && std::any_of(request.outputs.begin(), request.outputs.end(), [](const Output& output) {
               return is_gridded(output.content) && !is_surface_picture(output);
           });
}

/// A quantity that is to be evaluated at the sites of --at, or else on a grid.
struct Job {
    SurfaceQuantity quantity;
    Eigen::VectorXd* at_sites;
    Raster* raster;
};

/// Sets the grids that are wanted, still without values.
std::vector<Job> plan_jobs(Findings& findings, const Request& request, Team& team, double spacing) {
    Gridding& gridding = findings.gridding;
    std::optional<Grid<double>> grid;
    if (wants_raster(request)) grid = plan_grid(request, findings, {spacing, findings.result.aspect}, team);
    std::vector<Job> jobs;
    const auto add = [&](SurfaceQuantity quantity, Gridded& values) {
        if (grid) jobs.push_back({quantity, nullptr, &values.raster.emplace(Raster{*grid, {}})});
        if (gridding.input.sites) jobs.push_back({quantity, &values.at_sites, nullptr});
    };
    add(SurfaceQuantity::value, gridding.surface);
    if (request.wants(Content::surface_error)) add(SurfaceQuantity::error, gridding.error);
    if (std::any_of(request.outputs.begin(), request.outputs.end(), is_surface_picture)) {
        jobs.push_back(
            {SurfaceQuantity::value, nullptr, &gridding.picture.emplace(Raster{picture_grid(request, findings), {}})});
    }
    return jobs;
}

/// The grid covers the lines of --through, and with --fill the polygons of --clip, which have values beyond the
/// samples.
void widen_extent(Findings& findings, const Request& request) {
    const double middle = findings.extent.x.middle();
    const auto include = [&](const Points<double>& points) {
        for (const Point<double>& point : points)
            findings.extent.include(findings.map ? longitude_near(point.x(), middle) : point.x(), point.y());
    };
    for (const SurveyedLine<double>& line : findings.gridding.input.through) include(line.points);
    if (!request.fill) return;
    for (const ClipPolygon<double>& polygon : findings.gridding.input.clip) include(polygon.outline);
}

Surface<double> whole_surface(Findings& findings, const Request& request) {
    const Samples& given = findings.table.samples.load();
    const Samples projected = findings.map ? findings.map->project(given) : Samples();
    const Samples& samples = findings.map ? projected : given;
    const SurfaceOptions<double> options = surface_options(request, findings);
    if (!findings.gridding.input.curves) return {rows_of(samples), findings.result, options};

    Result<double> without_faults = findings.result;  // which still has the spikes, the aspect and the walls
    without_faults.faults.clear();
    return {rows_of(samples), {without_faults, given_curves(findings)}, options};
}

/// Even in degrees, so not on the map.
Raster::Values on_graticule(const Surface<double>& surface, SurfaceQuantity quantity, const Grid<double>& grid,
                            const std::optional<LocalMap>& map) {
    constexpr auto batch = Eigen::Index(points_in_batch);
    Raster::Values values(grid.rows, grid.columns);
    for (Eigen::Index first = 0; first < values.size(); first += batch) {
        const Eigen::Index count = (std::min)(batch, values.size() - first);
        Points<double> nodes;
        for (Eigen::Index k = first; k < first + count; ++k)
            nodes.push_back(grid.node(k / grid.columns, k % grid.columns));
        std::copy_n(evaluated(surface, quantity, on_map(std::move(nodes), map)).data(), count, values.data() + first);
    }
    return values;
}

void fit_at_once(Findings& findings, const Request& request, Team& team) {
    const Surface<double> surface = whole_surface(findings, request);
    const std::optional<Points<double>>& sites = findings.gridding.input.sites;
    for (const auto& [quantity, at_sites, raster] : plan_jobs(findings, request, team, surface.spacing())) {
        if (raster != nullptr) {
            raster->values = findings.map ? on_graticule(surface, quantity, raster->grid, findings.map)
                                          : evaluated(surface, quantity, raster->grid);
        } else if (sites) {
            *at_sites = evaluated(surface, quantity, on_map(*sites, findings.map));
        }
    }
    if (request.interval) findings.gridding.contours = surface.contours(*request.interval);
}

void fit_in_tiles(Findings& findings, const Request& request, const Host& host,
                  const std::function<void(double)>& progress) {
    const Result<double>& found = findings.result;
    Result<double> without_faults;  // and without the indicator, which may be long
    without_faults.aspect = found.aspect, without_faults.gaps = found.gaps, without_faults.spacing = found.spacing;
    const TiledSurface<double> surface(host.team, findings.stored,
                                       findings.gridding.input.curves ? without_faults : found,
                                       surface_options(request, findings), given_curves(findings));
    const std::vector<Job> jobs = plan_jobs(findings, request, host.team, surface.spacing());
    const std::optional<Points<double>>& sites = findings.gridding.input.sites;
    const std::optional<LocalMap>& map = findings.map;
    std::vector<SurfaceQuery<double>> queries;
    for (const Job& job : jobs) {
        if (job.raster != nullptr) {
            const Grid<double>& grid = job.raster->grid;
            const auto node = [&grid, &map](Eigen::Index i, Eigen::Index j) { return on_map(grid.node(i, j), map); };
            queries.emplace_back(grid.rows, grid.columns, node, job.quantity);
        } else if (sites) {
            const auto site = [&at = *sites, &map](Eigen::Index i, Eigen::Index /*j*/) {
                return on_map(at[std::size_t(i)], map);
            };
            queries.emplace_back(Eigen::Index(sites->size()), 1, site, job.quantity);
        }
    }
    auto [values, contours] = surface.evaluate(queries, request.interval, progress);
    for (std::size_t k = 0; k < jobs.size(); ++k) {
        if (jobs[k].raster != nullptr) {
            jobs[k].raster->values = std::move(values[k]);
        } else {
            *jobs[k].at_sites = values[k].reshaped();
        }
    }
    if (request.interval) findings.gridding.contours = std::move(contours);
}

}  // namespace

void prepare_gridding(Findings& findings, const Request& request, Team& team) {
    findings.extent = extent_of(findings, covered_samples(findings, request, team));
    if (wants_raster(request) && request.cell && request.detection.aspect) {
        plan_grid(request, findings, {0, *request.detection.aspect}, team);
    }
    findings.gridding.input = read_side_inputs(request, findings, team);
}

void fit_surface(Findings& findings, const Request& request, const Host& host,
                 const std::function<void(double)>& progress) {
    if (findings.result.strays > 0)
        findings.extent = extent_of(findings, covered_samples(findings, request, host.team));
    widen_extent(findings, request);
    if (findings.tiles) {
        fit_in_tiles(findings, request, host, progress);
    } else {
        fit_at_once(findings, request, host.team);
    }
}

}  // namespace faultline::cli
