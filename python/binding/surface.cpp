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
using Surface = faultline::Surface<double>;
using Curve = faultline::SurfaceCurve<double>;

Curve make_curve(const TableView& points, const nb::dict& given) {
    const auto places = faultline::detail::places_of<double>(points);
    Curve curve{{}, choice<faultline::FaultKind>(given, "kind"), option<double>(given, "width")};
    for (std::size_t i = 0; i < places.count; ++i) curve.points.push_back(places.read(i));
    return curve;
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
    const Unlocked unlocked;
    return {sites, values, {result, std::move(curves)}, options};
}

Surface::Raster on_grid(const Surface& surface, const Eigen::Vector2d& origin, const Eigen::Vector2d& step,
                        const nb::dict& size) {
    const faultline::Grid<double> grid{origin, step, option<Eigen::Index>(size, "columns"),
                                       option<Eigen::Index>(size, "rows")};
    const Unlocked unlocked;
    return surface(grid);
}

}  // namespace

void add_surface(nb::module_& core) {
    const nb::class_<Curve> curve(core, "Curve");
    nb::class_<Surface>(core, "Surface")
        .def("__deepcopy__", &share, "memo"_a)
        .def(
            "values", [](const Surface& surface, const TableView& points) { return surface(points); }, "points"_a,
            nb::call_guard<Unlocked>())
        .def(
            "gradients", [](const Surface& surface, const TableView& points) { return surface.gradient(points); },
            "points"_a, nb::call_guard<Unlocked>())
        .def("grid", &on_grid, "origin"_a, "step"_a, "size"_a)
        .def("spacing", &Surface::spacing);
    core.def("make_curve", &make_curve, "points"_a, "options"_a);
    core.def("fit_surface", &fit_surface, "sites"_a, "values"_a, "result"_a, "curves"_a, "options"_a);
}

}  // namespace binding
