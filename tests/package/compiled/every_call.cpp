// What the library declares but does not instantiate fails to link here.
#include "every_call.hpp"

#include <faultline/faultline.hpp>
#include <faultline/io/bln.hpp>
#include <faultline/io/breaklines.hpp>
#include <faultline/io/csv.hpp>
#include <faultline/io/features.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/io/gmt.hpp>
#include <faultline/io/surface_svg.hpp>
#include <faultline/io/svg.hpp>
#include <faultline/surface.hpp>
#include <faultline/tiled_surface.hpp>
#include <faultline/tiles.hpp>

#include <cmath>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using namespace faultline;

void expect(bool holds, const std::string& what) {
    if (!holds) throw std::runtime_error("expected " + what);
}

/// A lattice of unit spacing, on which f steps from 0 to 1 at x = 19.5.
template <class Scalar>
struct Step {
    Points<Scalar> sites;
    std::vector<Scalar> values;

    Step() {
        for (int x = 0; x < 40; ++x) {
            for (int y = 0; y < 40; ++y) {
                sites.emplace_back(Scalar(x), Scalar(y));
                values.push_back(x < 20 ? 0 : 1);
            }
        }
    }
};

template <class Scalar>
void expect_the_step(const Result<Scalar>& result, const std::string& source) {
    expect(result.faults.size() == 1 && std::abs(result.faults[0].curve(0.5).x() - 19.5) < 1,
           "the step from " + source);
}

template <class Scalar>
void call_stages(const Step<Scalar>& step) {
    const Survey<Scalar> survey(step.sites, step.values);
    Sketch rough = trace_faults(survey, FaultKind::jump, 0);
    rough += Sketch(survey, Chain<Scalar>{{{19, 5}, {19, 35}}});
    expect_the_step(report(survey, connect(survey, refine(survey, rough))), "the stages");

    const Survey<Scalar> published(step.sites, step.values, Options<Scalar>::paper(0.1F));
    const Result<Scalar> result = report(published, narrow_and_order(published));
    expect_the_step(result, "the published stages");
    const std::vector<Scalar> spacing(result.narrowed.size(), 1);
    expect(order_points(narrow(result.narrowed, spacing), spacing).size() == 1, "one chain");
}

template <class Scalar>
void call_writers(const Result<Scalar>& result) {
    for (const auto write : {write_bln<Scalar>, write_csv<Scalar>, write_geojson<Scalar>, write_gmt<Scalar>}) {
        std::ostringstream text;
        write(text, result, {});
        expect(text.str().find("jump") != std::string::npos, "a jump in each format");
    }
    std::vector<SvgPanel<Scalar>> panels(1);
    panels[0].add_profiles(result, 1);
    panels[0].add_faults(result);
    std::ostringstream picture;
    write_svg(picture, panels);
    expect(picture.str().find("</svg>") != std::string::npos, "a picture");
    const Grid<Scalar> grid = surface_svg_grid(panels[0]);
    std::ostringstream relief;
    write_surface_svg(relief, panels[0], Surface<Scalar>::Raster::Zero(grid.rows, grid.columns), panels[0].values);
    expect(relief.str().find("</svg>") != std::string::npos, "a picture of a surface");
    const Fault<Scalar>& fault = result.faults[0];
    expect(std::abs(vertices_of(fault, result)[0].middle - 0.5) < 0.1, "vertices halfway up");
    expect(properties_of(fault, result).size() == property_names(result).size(), "a name for each property");
    expect(breaklines_of(fault, result).size() == 2 && cut_off_rings(fault, result).size() == 1, "a top and a foot");
}

template <class Scalar>
void call_tiles(const Step<Scalar>& step) {
    const SampleSource<Scalar> samples{
        step.values.size(), [&](std::size_t begin, std::size_t end, Scalar* to) {
            for (std::size_t i = begin; i < end; ++i) {
                for (const Scalar number : {step.sites[i].x(), step.sites[i].y(), step.values[i]}) *to++ = number;
            }
        }};
    SoloTeam team;
    const TiledResult<Scalar> found = detect_in_tiles(team, samples);
    expect_the_step(found.result, "detect_in_tiles");
    expect_the_step(measure_in_tiles(team, samples, {{{{19, 5}, {19, 35}}}}).result, "measure_in_tiles");
    const TiledSurface<Scalar> surface(team, found.samples, found.result);
    const auto answers = surface.evaluate({SurfaceQuery(Grid<Scalar>{{20.5, 10.5}, {1, 1}, 1, 1})});
    expect(surface.spacing() > 0 && std::abs(answers.values[0](0, 0) - 1) < 0.01, "a sharp surface in tiles");
}

template <class Scalar>
void call_all() {
    const Step<Scalar> step;
    const Result<Scalar> result = detect_faults<Scalar>(step.sites, step.values);
    expect_the_step(result, "detect_faults");
    expect_the_step(measure_faults<Scalar>(step.sites, step.values, {{{{19, 5}, {19, 35}}}}), "measure_faults");
    const Surface<Scalar> surface(step.sites, step.values, result);
    expect(std::abs(surface({20.5, 10.5}) - 1) < 0.01, "a sharp surface");
    expect(surface.error({20.5, 10.5}) < 0.01 && surface.contours(100).size() < 100, "its error and contours");
    const CubicSpline<Scalar>& curve = result.faults[0].curve;
    expect(std::abs(curve.curvature(curve.closest(curve.evenly_spaced(3)[1]).t)) < 0.1, "a straight curve");
    call_stages(step);
    call_tiles(step);
    call_writers(result);
}

}  // namespace

void make_every_call() {
    call_all<float>();
    call_all<double>();
    call_all<long double>();
}
