#include "output/breaklines.hpp"
#include "io/results.hpp"
#include "output/features.hpp"
#include "output/layer_text.hpp"
#include "reading.hpp"
#include "support/random.hpp"

namespace cli_test {
namespace {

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

}  // namespace

TEST_CASE("breaklines: the top and the foot of a jump are a width apart and never meet") {
    const auto [width, offset] = GENERATE(table<double, double>({{6, 3}, {0, 0.05}}));
    const std::vector<Breakline> lines = breaklines_of(straight_ramp(width), 1);
    REQUIRE(lines.size() == 2);
    REQUIRE(lines[0].vertices.size() == 101);
    REQUIRE(lines[1].vertices.size() == 101);
    CHECK(lines[0].edge == std::string("top"));
    for (std::size_t i = 0; i < 101; ++i) {
        CHECK_THAT(lines[0].vertices[i].y(), WithinRel(offset, 0.02));
        CHECK_THAT(lines[1].vertices[i].y(), WithinRel(-offset, 0.02));
        CHECK_THAT(lines[0].heights[i], WithinAbs(1 + lines[0].vertices[i].x() / 100, 1e-9));
        CHECK(lines[1].heights[i] == 0);
    }
}

TEST_CASE("breaklines: the ends lie straight across from the curve's whatever the aspect") {
    const double aspect = GENERATE(0.3, 0.7, 1.1);
    const faultline::CubicSpline<double> curve({{0, 0.1}, {50, 0.1}, {100, 0.1}}, faultline::Closure::open, {}, aspect);
    const std::vector<Breakline> lines = breaklines_of(ramp_along(curve, 6), 1);
    REQUIRE(lines.size() == 2);
    for (const Breakline& line : lines) {
        CHECK_THAT(line.vertices.front().x(), WithinAbs(0, 1e-9));
        CHECK_THAT(line.vertices.back().x(), WithinAbs(100, 1e-9));
    }
}

TEST_CASE("breaklines: a crease is one line on the curve") {
    Fault crease = straight_ramp(6);
    crease.kind = faultline::FaultKind::crease;
    const std::vector<Breakline> lines = breaklines_of(crease, 1);
    REQUIRE(lines.size() == 1);
    CHECK(lines[0].vertices.back() == support::Point(100, 0));
    CHECK(lines[0].heights.back() == 1);
}

TEST_CASE("breaklines: a line stays closed and does not loop inside a tight bend") {
    const std::vector<Breakline> lines = breaklines_of(oval_ramp(30, 14), 1);
    REQUIRE(lines.size() == 2);
    for (const Breakline& line : lines) {
        CHECK(line.vertices.front() == line.vertices.back());
        for (std::size_t i = 1; i < line.vertices.size(); ++i) {
            const support::Point& from = line.vertices[i - 1];
            CHECK(from.x() * line.vertices[i].y() - from.y() * line.vertices[i].x() > 0);  // onwards round the centre
        }
    }
    const std::vector<Breakline> cone = breaklines_of(oval_ramp(10, 30), 1);
    REQUIRE(cone.size() == 1);
    CHECK(cone[0].edge == std::string("foot"));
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

}  // namespace cli_test
