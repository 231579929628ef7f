// Uses the documented names that release 0.3 added, but for those of MPI.
#include <faultline/faultline.hpp>
#include <faultline/io/breaklines.hpp>
#include <faultline/io/crs_name.hpp>
#include <faultline/io/features.hpp>
#include <faultline/io/svg.hpp>
#include <faultline/surface.hpp>
#include <faultline/tiled_surface.hpp>
#include <faultline/tiles.hpp>

#include <array>
#include <cmath>
#include <cstring>
#include <iostream>
#include <memory>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct Sounding {
    double east, north, depth;
};

}  // namespace

template <>
struct faultline::PointTraits<Sounding> {
    static double x(const Sounding& point) { return point.east; }
    static double y(const Sounding& point) { return point.north; }
    static double z(const Sounding& point) { return point.depth; }
};

namespace {

using namespace faultline;
using Soundings = std::vector<Sounding>;

void expect(bool holds, const char* what) {
    if (!holds) throw std::runtime_error(what);
}

bool is_near(double value, double expected, double margin) { return std::abs(value - expected) < margin; }

// Callers store these as numbers.
static_assert(int(SurfaceQuantity::error) == 1 && int(RowResults::skipped) == 1 && int(Recipients::first) == 1);
static_assert(int(BreaklineKind::top) == 0 && int(BreaklineKind::foot) == 1 && int(BreaklineKind::crease) == 2);
static_assert(most_fields >= 32);

/// The plane f = y / 10, with a jump of 2 along x = 0.5.
Soundings step() {
    std::mt19937 random(1);  // NOLINT(cert-msc*)
    const auto uniform = [&] { return double(random()) / double(std::mt19937::max()); };
    Soundings soundings;
    for (int i = 0; i < 2500; ++i) {
        const double x = uniform(), y = uniform();
        soundings.push_back({x, y, 0.1 * y + (x > 0.5 ? 2 : 0)});
    }
    return soundings;
}

/// With the higher side on its right.
std::vector<Chain<double>> northwards() { return {{{{0.5, 0.1}, {0.5, 0.9}}}}; }

void reads_a_result(const Result<double>& result) {
    expect(result.faults.size() == 1 && result.strays == 0 && !result.period && !result.suggested_period, "one fault");
    const Fault<double>& fault = result.faults[0];
    expect(fault.evidence > 1 && is_near(fault.strike, 180, 5) && fault.heave < 0.05 && fault.fields.empty(), "fault");
    const Station<double>& station = fault.profile.at(fault.profile.size() / 2);
    expect(is_near(station.jump, 2, 0.1) && is_near(station.top - station.foot, 2, 0.1) && station.heave < 0.05,
           "station");

    const FaultVertex<double> vertex = vertices_of(fault, result).at(1);
    expect(is_near(vertex.position.x(), 0.5, 0.05) && is_near(vertex.left - vertex.middle, 1, 0.1), "vertex");
    expect(property_names(result).at(1) == "jump" && is_near(properties_of(fault, result).at(1), 2, 0.1), "properties");
    const Breakline<double> top = breaklines_of(fault, result).at(0);
    expect(top.kind == BreaklineKind::top && top.line.heights.at(0) > 1.9, "breakline");
    expect(cut_off_rings(fault, result).size() == 1, "ring");
    const CrsName name = parse_crs("epsg:26910+5703");
    expect(name.authority == "EPSG" && name.code == "26910" && name.vertical_code == "5703" && !name.is_epsg_4326(),
           "crs");

    SvgPanel<double> panel;
    panel.add_profiles(result, 1);
    panel.distance_label = "metres along";
    std::ostringstream svg;
    write_svg<double>(svg, {panel});
    expect(svg.str().find("metres along") != std::string::npos, "profile");
}

void takes_options(const Soundings& soundings, double evidence) {
    Options<double> strict;
    strict.min_evidence = 2 * evidence;
    const Result<double> none = detect_faults<double>(soundings, strict);
    expect(none.faults.empty() && is_near(none.best_rejected_evidence, evidence, evidence / 2), "min_evidence");

    const Points<double> sites = to_points(soundings);
    const auto phase = [](const Sounding& at) { return std::fmod(at.depth + 6 * at.north, 5.0); };
    Options<double> wrapping;
    wrapping.period = 5;
    const Result<double> wrapped = detect_faults<double>(sites, column(soundings, phase), wrapping);
    expect(wrapped.faults.size() == 1 && wrapped.period == 5.0 && wrapped.period_start == 0, "period");
    expect(is_near(wrapped.faults[0].typical_jump, 2, 0.1), "a wrapped jump");

    std::vector<std::array<double, 2>> moves;  // the east side goes 3 further east and 4 to the south
    for (const Sounding& at : soundings) moves.push_back({at.east > 0.5 ? 3.0 : 0.0, at.east > 0.5 ? -4.0 : 0.0});
    Options<double> moving;
    moving.vector = true;
    moving.field_names = {"u", "v"};
    const Result<double> moved = detect_faults<double>(sites, moves, moving);
    expect(moved.faults.size() == 1 && moved.vector && moved.field_names == moving.field_names, "several fields");
    const Fault<double>& fault = moved.faults[0];
    expect(is_near(fault.typical_jump, 5, 0.1) && is_near(fault.opening, 3, 0.3) && is_near(fault.slip, 4, 0.3),
           "vector");
    const std::size_t middle = fault.profile.size() / 2;
    const Station<double>& station = fault.profile.at(middle);
    expect(station.opening > station.opening_error && station.slip > station.slip_error, "its station");
    const FieldProfile<double>& v = fault.fields.at(1);
    const FieldSides<double>& sides = v.sides.at(middle);
    expect(is_near(std::abs(v.typical_jump), 4, 0.1) && is_near(sides.left - sides.right, v.typical_jump, 0.1),
           "field");
}

void measures(const Soundings& soundings) {
    const Result<double> measured =
        measure_faults<double>(column(soundings, &Sounding::east), column(soundings, &Sounding::north),
                               column(soundings, &Sounding::depth), northwards());
    expect(measured.faults.size() == 1 && is_near(measured.faults[0].typical_jump, -2, 0.1), "measure_faults");
}

void fits_a_surface(const Soundings& soundings, const Result<double>& result) {
    const Surface plain(soundings, result);
    expect(plain.error({0.2, 0.5}) < 0.1 && std::isnan(plain.error({9, 9})), "error");
    const Contour<double> contour = plain.contours(0.04).at(1);
    expect(is_near(plain(contour.points.at(contour.points.size() / 2)), contour.level, 0.01), "contours");

    SurfaceOptions<double> options;
    options.through = {SurveyedLine<double>{{{0.1, 0.5}, {0.3, 0.5}}, {1, 1}}};
    options.bounds = SurfaceBounds<double>{0, 2.1};
    options.fill = true;
    options.clip = {ClipPolygon<double>{{{-1, -1}, {2, -1}, {2, 2}, {-1, 2}}, {{{0.7, 0.1}, {0.9, 0.1}, {0.8, 0.3}}}}};
    const Surface<double> surface(soundings, result, options);
    expect(is_near(surface({0.2, 0.5}), 1, 0.05), "through");
    expect(surface({0.8, 1.5}) <= 2.1 && surface({0.2, -0.5}) >= 0, "fill and bounds");
    expect(std::isnan(surface({0.8, 0.2})) && std::isnan(surface({3, 0.5})), "clip");
}

class Blocks : public BlockStorage {
public:
    void add(const void* block, std::size_t bytes) override {
        blocks_.emplace_back(static_cast<const char*>(block), bytes);
    }
    void read(std::size_t block, std::size_t offset, std::size_t bytes, void* to) const override {
        std::memcpy(to, blocks_.at(block).data() + offset, bytes);
    }

private:
    std::vector<std::string> blocks_;
};

void works_in_tiles(const Soundings& soundings) {
    const auto read = [&](std::size_t begin, std::size_t end, double* to) {
        for (std::size_t i = begin; i < end; ++i) {
            for (const double number : {soundings[i].east, soundings[i].north, soundings[i].depth}) *to++ = number;
        }
    };
    const SampleSource<double> samples{soundings.size(), read, 1, [] { return std::make_unique<Blocks>(); }};
    SoloTeam team;
    const Tiles tiles{0.6, RowResults::skipped};
    const TiledResult<double> found = detect_in_tiles(team, samples, {}, tiles);
    expect(found.result.faults.size() == 1 && found.result.flags.empty() && found.spikes.empty(), "detect_in_tiles");
    expect(found.tiles >= 1 && found.side >= 0.6, "its tiles");
    expect(measure_in_tiles(team, samples, northwards()).result.faults.at(0).typical_jump < -1.9, "measure_in_tiles");

    const TiledSurface<double> surface(team, found.samples, found.result);
    const Grid<double> grid{{0.2, 0.5}, {0.6, 1}, 2, 1};
    const auto answers = surface.evaluate({SurfaceQuery(grid), SurfaceQuery(grid, SurfaceQuantity::error)}, 0.04);
    expect(is_near(answers.values.at(0)(0, 1), 2.05, 0.01) && answers.values.at(1)(0, 1) < 0.1, "surface in tiles");
    expect(!answers.contours.empty() && is_near(surface.spacing(), 0.02, 0.01), "its contours and spacing");
    team.together([&] {
        expect(team.is_first() && all_gather(team, 7).at(0) == 7 && broadcast(team, 8) == 8, "team");
        expect(gather(team, std::vector<int>{1, 2}).size() == 2, "gather");
    });
}

void walks_a_spline() {
    const CubicSpline<double> bent({{0, 0}, {3, 0}, {3, 4}}, Closure::open, {1});
    const ClosestPoint<double> closest = bent.closest({1, -2});
    expect(is_near(closest.distance, 2, 1e-6) && is_near(closest.position.x(), 1, 1e-6), "closest");
    expect(is_near(bent.length_to(closest.t), 1, 1e-6) && is_near(bent(bent.t_at_length(5)).y(), 2, 1e-6), "lengths");
    expect(is_near(bent.evenly_spaced(8).at(4).y(), 1, 1e-6) && is_near(bent.curvature(0.2), 0, 1e-6), "its shape");
    expect(bent.points().size() == 3 && bent.corners().at(0) == 1, "as it was given");
}

}  // namespace

int main() {
    try {
        const Soundings soundings = step();
        const Result<double> result = detect_faults(soundings);
        reads_a_result(result);
        takes_options(soundings, result.faults[0].evidence);
        measures(soundings);
        fits_a_surface(soundings, result);
        works_in_tiles(soundings);
        walks_a_spline();
    } catch (const std::exception& error) {
        std::cerr << "failed: " << error.what() << '\n';
        return 1;
    }
}
