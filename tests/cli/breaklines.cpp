#include "io/results.hpp"
#include "local_map.hpp"
#include "output/features.hpp"
#include "output/layer_text.hpp"
#include "running.hpp"
#include "support/random.hpp"

#include <faultline/detail/base/interval.hpp>
#include <faultline/io/breaklines.hpp>

#include <array>
#include <set>

namespace cli_test {
namespace {

using Breakline = faultline::Breakline<double>;
using faultline::BreaklineKind;
using Fault = faultline::Fault<double>;

Fault ramp_along(const faultline::CubicSpline<double>& curve, double width) {
    Fault fault = io_test::jump_along(curve, 100);
    for (faultline::Station<double>& station : fault.profile) station.width = width;
    return fault;
}

/// Eastwards along y = 0, so that its top is to the north.
Fault straight_ramp(double width) {
    return ramp_along(faultline::CubicSpline<double>({{0, 0}, {50, 0}, {100, 0}}), width);
}

/// Anticlockwise, so that its top is inside.
Fault oval_ramp(double half_length, double width) {
    support::Points points;
    for (int i = 0; i < 60; ++i) {
        points.emplace_back(half_length * std::cos(support::pi * i / 30), 10 * std::sin(support::pi * i / 30));
    }
    return ramp_along(faultline::CubicSpline<double>(points, faultline::Closure::closed), width);
}

std::vector<Breakline> breaklines_along(const Fault& fault) {
    return breaklines_of(fault, io_test::result_with<double>({}, 1));
}

Layer polygons_of(const std::vector<Fault>& faults) {
    return polygon_layer(io_test::result_with<double>(faults, 1), {});
}

/// Negative if it runs clockwise.
double area_of(const Polyline& ring) {
    double sum = 0;
    for (std::size_t k = 1; k < ring.size(); ++k) sum += ring[k - 1].x * ring[k].y - ring[k].x * ring[k - 1].y;
    return sum / 2;
}

}  // namespace

TEST_CASE("breaklines: the top and the foot of a jump are a width apart and never meet") {
    const auto [width, offset] = GENERATE(table<double, double>({{6, 3}, {0, 0.05}}));
    const std::vector<Breakline> lines = breaklines_along(straight_ramp(width));
    REQUIRE(lines.size() == 2);
    REQUIRE(lines[0].line.points.size() == 101);
    REQUIRE(lines[1].line.points.size() == 101);
    CHECK(lines[0].kind == BreaklineKind::top);
    for (std::size_t i = 0; i < 101; ++i) {
        CHECK_THAT(lines[0].line.points[i].y(), WithinRel(offset, 0.02));
        CHECK_THAT(lines[1].line.points[i].y(), WithinRel(-offset, 0.02));
        CHECK_THAT(lines[0].line.heights[i], WithinAbs(1 + lines[0].line.points[i].x() / 100, 1e-9));
        CHECK(lines[1].line.heights[i] == 0);
    }
}

TEST_CASE("breaklines: the ends lie straight across from the curve's whatever the aspect") {
    const double aspect = GENERATE(0.3, 0.7, 1.1);
    const faultline::CubicSpline<double> curve({{0, 0.1}, {50, 0.1}, {100, 0.1}}, faultline::Closure::open, {}, aspect);
    const std::vector<Breakline> lines = breaklines_along(ramp_along(curve, 6));
    REQUIRE(lines.size() == 2);
    for (const auto& [kind, line] : lines) {
        CHECK_THAT(line.points.front().x(), WithinAbs(0, 1e-9));
        CHECK_THAT(line.points.back().x(), WithinAbs(100, 1e-9));
    }
}

TEST_CASE("breaklines: a crease is one line on the curve") {
    Fault crease = straight_ramp(6);
    crease.kind = faultline::FaultKind::crease;
    const std::vector<Breakline> lines = breaklines_along(crease);
    REQUIRE(lines.size() == 1);
    CHECK(lines[0].line.points.back() == support::Point(100, 0));
    CHECK(lines[0].line.heights.back() == 1);
}

TEST_CASE("breaklines: a line stays closed and does not loop inside a tight bend") {
    const std::vector<Breakline> lines = breaklines_along(oval_ramp(30, 14));
    REQUIRE(lines.size() == 2);
    for (const auto& [kind, line] : lines) {
        CHECK(line.points.front() == line.points.back());
        for (std::size_t i = 1; i < line.points.size(); ++i) {
            const support::Point& from = line.points[i - 1];
            CHECK(from.x() * line.points[i].y() - from.y() * line.points[i].x() > 0);  // onwards round the centre
        }
    }
    const std::vector<Breakline> cone = breaklines_along(oval_ramp(10, 30));
    REQUIRE(cone.size() == 1);
    CHECK(cone[0].kind == BreaklineKind::foot);
}

TEST_CASE("breaklines: they lie a heave apart, at the heights of the cut-offs") {
    Fault fault = straight_ramp(0);
    for (faultline::Station<double>& station : fault.profile) station.heave = 8, station.top = 7, station.foot = -2;
    const std::vector<Breakline> lines = breaklines_along(fault);
    REQUIRE(lines.size() == 2);
    CHECK_THAT(lines[0].line.points[0].y(), WithinAbs(4, 1e-9));
    CHECK(lines[0].line.heights[0] == 7);
    CHECK(lines[1].line.heights[0] == -2);
}

TEST_CASE("breaklines: a station without heights gives no vertex") {
    Fault fault = straight_ramp(2);
    fault.profile.back().left = std::nan("");
    CHECK_THAT(breaklines_along(fault).at(0).line.points.back().x(), WithinAbs(99, 1e-9));
}

TEST_CASE("breaklines: those of faults that cross share four vertices in the coordinates of the file") {
    const Fault other = ramp_along(faultline::CubicSpline<double>({{20.3, -30}, {61.7, 40}}), GENERATE(0, 5));
    const auto bend = [](support::Points& points) {
        for (support::Point& point : points) point.y() += 1e-3 * point.x() * point.x();
    };
    const Layer layer = breakline_layer(io_test::result_with<double>({straight_ramp(3), other}, 1), {"", bend});
    std::set<std::array<double, 3>> distinct;
    std::size_t all = 0;
    for (const Feature& line : layer.features) {
        for (const Vertex& vertex : line.vertices) distinct.insert({vertex.x, vertex.y, vertex.z});
        all += line.vertices.size();
    }
    CHECK(all == distinct.size() + 4);
}

TEST_CASE("polygons: a jump is the strip between its cut-offs, even if sharp, and a crease has none") {
    const auto [width, heave] = GENERATE(table<double, double>({{6, 6}, {0, 0.1}}));
    Fault crease = straight_ramp(6);
    crease.kind = faultline::FaultKind::crease;
    const Layer layer = polygons_of({crease, straight_ramp(width)});
    REQUIRE(layer.features.size() == 1);
    CHECK(std::get<int>(layer.features[0].attributes[1]) == 2);
    CHECK_THAT(area_of(layer.features[0].vertices), WithinRel(100 * heave, 0.02));
    for (const Vertex& vertex : layer.features[0].vertices)
        CHECK_THAT(vertex.z, WithinAbs(vertex.y > 0 ? 1 + vertex.x / 100 : 0, 1e-4));
}

TEST_CASE("polygons: a closed fault has a hole, unless its ramp fills it") {
    const auto mirror = [sign = GENERATE(1, -1)](const Fault& mound) {
        support::Points points = mound.polyline(0.01);
        points.pop_back();
        for (support::Point& point : points) point.y() *= sign;
        return ramp_along(faultline::CubicSpline<double>(points, faultline::Closure::closed), mound.profile[0].width);
    };
    const Layer layer = polygons_of({mirror(oval_ramp(10, 4)), mirror(oval_ramp(10, 30))});
    REQUIRE(layer.features.size() == 2);
    REQUIRE(layer.features[0].holes.size() == 1);
    CHECK_THAT(area_of(layer.features[0].vertices), WithinRel(support::pi * 12 * 12, 0.01));
    CHECK_THAT(area_of(layer.features[0].holes[0]), WithinRel(-support::pi * 8 * 8, 0.01));
    CHECK_THAT(area_of(layer.features[1].vertices), WithinRel(support::pi * 25 * 25, 0.01));
    CHECK(layer.features[1].holes.empty());
}

TEST_CASE("polygons: round a pole, a loop is a strip of one turn, and a filled one reaches the pole") {
    const double pole = GENERATE(90, -90);
    const auto [width, height] = GENERATE(table<double, double>({{4, 4}, {30, 25}}));
    const auto to_degrees = [pole](support::Points& points) {
        double longitude = 0;
        for (support::Point& point : points) {
            const double bearing = std::atan2(point.y(), point.x()) / degree;
            longitude = longitude_near(pole > 0 ? bearing : -bearing, longitude);
            point = {longitude, pole - std::copysign(point.norm(), pole)};
        }
    };
    const Layer layer = polygon_layer(io_test::result_with<double>({oval_ramp(10, width)}, 1), {"", to_degrees});
    REQUIRE(layer.features.size() == 1);
    CHECK_THAT(area_of(layer.features[0].vertices), WithinRel(360 * height, 0.01));
}

TEST_CASE("polygons: each text format has all the rings") {
    const Polyline shell{{0, 0, 1}, {9, 0, 1}, {0, 9, 1}, {0, 0, 1}}, hole{{1, 1, 2}, {1, 2, 2}, {2, 1, 2}, {1, 1, 2}};
    const Layer layer{"polygons", Geometry::polygon_with_z, {{"heave", 0.0}}, {{{3.0}, shell, "polygon", {hole}}}};
    std::ostringstream json, csv, bln;
    write_layer_geojson(json, layer, "");
    CHECK_THAT(json.str(),
               ContainsSubstring(R"({"heave":3.0},"geometry":{"type":"Polygon","coordinates":)"
                                 "[[[0,0,1],[9,0,1],[0,9,1],[0,0,1]],[[1,1,2],[1,2,2],[2,1,2],[1,1,2]]]}}"));
    write_layer_csv(csv, layer);
    CHECK_THAT(csv.str(), StartsWith("heave,ring,x,y,z\n3,0,0,0,1\n") && ContainsSubstring("\n3,1,1,2,2\n"));
    write_layer_bln(bln, layer);
    CHECK(bln.str() == "4,1\n0,0,1\n9,0,1\n0,9,1\n0,0,1\n4,1\n1,1,2\n1,2,2\n2,1,2\n1,1,2\n");
}

TEST_CASE("junctions: they are written with the numbers of their faults and in the input's coordinates") {
    faultline::Result<double> result;
    result.junctions.push_back({{1.5, 2}, 2, 0});
    const Layer layer = junction_layer(result, {"", [](support::Points& points) { points[0].x() += 10; }});
    std::ostringstream csv;
    write_layer_csv(csv, layer);
    CHECK(csv.str() == "junction,ending,through,x,y\n1,3,1,11.5,2\n");
    std::ostringstream json;
    write_layer_geojson(json, layer, "");
    CHECK_THAT(json.str(), ContainsSubstring(R"({"junction":1,"ending":3,"through":1},"geometry":{"type":"Point",)"
                                             R"("coordinates":[11.5,2]}})"));
}

TEST_CASE("breaklines: lines and polygons break where the first field is missing") {
    Fault open = straight_ramp(2), loop = oval_ramp(30, 2);
    for (Fault* fault : {&open, &loop}) {
        for (std::size_t k = 40; k < 60; ++k) fault->profile[k].left = NAN;
    }
    const std::vector<Breakline> lines = breaklines_along(open);
    REQUIRE(lines.size() == 4);
    CHECK(lines[1].line.points.back().x() == Approx(39));
    CHECK(lines[2].line.points.front().x() == Approx(60));
    CHECK(polygons_of({open}).features.size() == 2);
    CHECK(breaklines_along(loop).size() == 2);
    CHECK(polygons_of({loop}).features.at(0).holes.empty());
    open.kind = faultline::FaultKind::crease;
    CHECK(breaklines_along(open).at(1).line.heights.size() == 41);
}

TEST_CASE("breaklines: the top is where the first of several fields is higher") {
    Fault fault = straight_ramp(2);
    fault.fields = {{{}, -1}, {{}, 5}};
    const Breakline left = breaklines_along(fault).at(0);
    CHECK(left.line.points.front().y() > 0);
    CHECK(left.kind == BreaklineKind::foot);
}

TEST_CASE("breaklines: heights stay within those of the survey, on a facade too") {
    support::Random random(1);
    std::string text;
    for (int i = 0; i < 5500; ++i) {
        const support::Point p = random.point();
        const bool on_wall = i >= 5000;
        const double y = on_wall ? 0.5 + 0.001 * random.normal() : p.y();
        const double z = on_wall ? 18 * p.y() : y > 0.5 ? 18.0 - 4 * (y - 0.5) : 2 * (0.5 - y);
        text += faultline::detail::io::concatenated(p.x(), ',', y, ',', std::clamp(z, 0.02, 17.96), '\n');
    }
    const Folder folder;
    const char* const flag = GENERATE("--breaklines", "--polygons");
    REQUIRE(run_with({"-", flag, folder.path("lines.csv")}, text).status == ExitStatus::success);
    faultline::detail::Interval<double> heights;
    for (const Sample& vertex : samples_in(folder, "lines.csv", "z")) heights.include({vertex.f, vertex.f});
    CHECK(heights.low == 0.02);
    CHECK(heights.high == 17.96);
}

}  // namespace cli_test
