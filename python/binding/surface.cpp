// Surface.
#include "binding.hpp"
#include "names.hpp"
#include "options.hpp"
#include "unlocked.hpp"

#include <faultline/surface.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace binding {
namespace {

using namespace nb::literals;
using faultline::to_points;
using Surface = faultline::Surface<double>;
using Grid = faultline::Grid<double>;
using Curve = faultline::SurfaceCurve<double>;

Curve make_curve(const TableView& points, const nb::dict& given) {
    return {to_points(points), choice<faultline::FaultKind>(given, "kind"), option<double>(given, "width")};
}

/// A line comes as its points and their heights, and a polygon as its rings, with the outline first.
void add_lines_and_polygons(const nb::dict& given, faultline::SurfaceOptions<double>& options) {
    for (const nb::handle line : given["through"]) {
        options.through.push_back({to_points(nb::cast<Table>(line[0])), nb::cast<std::vector<double>>(line[1])});
    }
    for (const nb::handle rings : given["clip"]) {
        faultline::ClipPolygon<double>& polygon = options.clip.emplace_back();
        for (std::size_t k = 0; k < nb::len(rings); ++k) {
            (k == 0 ? polygon.outline : polygon.holes.emplace_back()) = to_points(nb::cast<Table>(rings[k]));
        }
    }
}

/// As much of a result as a surface reads.
Result result_from(const nb::dict& given) {
    Result result;
    result.status = choice<faultline::Status>(given, "status");
    result.faults = nb::cast<std::vector<Fault>>(given["faults"]);
    result.gaps = choice<faultline::Gaps>(given, "gaps");
    const double of_faults = result.faults.empty() ? 1 : result.faults.front().curve.aspect();
    result.aspect = option<std::optional<double>>(given, "aspect").value_or(of_faults);
    const auto flags = nb::cast<Eigen::Matrix<std::uint8_t, Eigen::Dynamic, 1>>(given["flags"]);
    for (const std::uint8_t flag : flags) result.flags.push_back(faultline::SampleFlag(flag));
    return result;
}

Surface fit_surface(const TableView& sites, const ListView& values, const nb::dict& found, std::vector<Curve> curves,
                    const nb::dict& given) {
    const Result result = result_from(found);
    faultline::SurfaceOptions<double> options;
    options.smoothing = choice<faultline::Smoothing>(given, "smoothing");
    options.threads = option<int>(given, "threads");
    options.aspect = option<std::optional<double>>(given, "aspect");
    if (!given["gaps"].is_none()) options.gaps = choice<faultline::Gaps>(given, "gaps");
    options.period = option<std::optional<double>>(given, "period");
    nb::dict bounds;
    bounds["low"] = given["bounds"][0];
    bounds["high"] = given["bounds"][1];
    options.bounds.low = option<std::optional<double>>(bounds, "low").value_or(options.bounds.low);
    options.bounds.high = option<std::optional<double>>(bounds, "high").value_or(options.bounds.high);
    options.fill = option<bool>(given, "fill");
    add_lines_and_polygons(given, options);
    const Unlocked unlocked;
    return {sites, values, {result, std::move(curves)}, options};
}

Grid make_grid(const Eigen::Vector2d& origin, const Eigen::Vector2d& step, const nb::dict& size) {
    return {origin, step, option<Eigen::Index>(size, "columns"), option<Eigen::Index>(size, "rows")};
}

nb::list contours_of(const Surface& surface, const nb::dict& given) {
    const auto interval = option<double>(given, "interval");
    std::vector<faultline::Contour<double>> contours;
    {
        const Unlocked unlocked;
        contours = surface.contours(interval);
    }
    nb::list list;
    for (const auto& [level, points] : contours) {
        using Rows = Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::RowMajor>;
        list.append(
            nb::make_tuple(level, Rows(Eigen::Map<const Rows>(points.front().data(), Eigen::Index(points.size()), 2))));
    }
    return list;
}

}  // namespace

void add_surface(nb::module_& core) {
    const nb::class_<Curve> curve(core, "Curve");
    const nb::class_<Grid> grid(core, "Grid");
    nb::class_<Surface>(core, "Surface")
        .def(
            "values", [](const Surface& surface, const TableView& points) { return surface(points); }, "points"_a,
            nb::call_guard<Unlocked>())
        .def(
            "gradients", [](const Surface& surface, const TableView& points) { return surface.gradient(points); },
            "points"_a, nb::call_guard<Unlocked>())
        .def(
            "errors", [](const Surface& surface, const TableView& points) { return surface.error(points); }, "points"_a,
            nb::call_guard<Unlocked>())
        .def(
            "grid", [](const Surface& surface, const Grid& nodes) { return surface(nodes); }, "grid"_a,
            nb::call_guard<Unlocked>())
        .def(
            "error_grid", [](const Surface& surface, const Grid& nodes) { return surface.error(nodes); }, "grid"_a,
            nb::call_guard<Unlocked>())
        .def("contours", &contours_of, "options"_a)
        .def("spacing", &Surface::spacing);
    core.def("make_grid", &make_grid, "origin"_a, "step"_a, "size"_a);
    core.def("make_curve", &make_curve, "points"_a, "options"_a);
    core.def("fit_surface", &fit_surface, "sites"_a, "values"_a, "result"_a, "curves"_a, "options"_a);
}

}  // namespace binding
