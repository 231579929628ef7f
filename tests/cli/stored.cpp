// The files that a release wrote, which every later one must open whole.
#include "reader/curves.hpp"
#include "reading.hpp"
#include "system/paths.hpp"

#include <fstream>

namespace cli_test {
namespace {

CurveFile stored_curves(const std::string& name, const std::string& extension) {
    std::ifstream in(path_of(FAULTLINE_RELEASED "/stored_" + name + extension), std::ios::binary);
    REQUIRE(in);
    return parse_curves(whole_text(in), extension, {});
}

}  // namespace

TEST_CASE("stored: a ramp, a crease and a ring of 0.1 open whole from each of its formats") {
    using faultline::FaultKind;
    const std::string extension = GENERATE(".geojson", ".csv", ".bln", ".gmt");
    CAPTURE(extension);
    const auto [curves, crs, definition] = stored_curves("0_1", extension);
    REQUIRE(curves.size() == 3);
    const auto &ramp = curves[0], &crease = curves[1], &ring = curves[2];
    CHECK((ramp.kind == FaultKind::jump && crease.kind == FaultKind::crease && ring.kind == FaultKind::jump));
    REQUIRE(ramp.points.size() == 48);
    REQUIRE(crease.points.size() == 53);
    REQUIRE(ring.points.size() == 165);
    CHECK(ramp.points.front() == faultline::Point<double>(0.05605414228552519, 41.971667865800725));
    CHECK(ring.points.front() == ring.points.back());
    const Curves reference = stored_curves("0_1", ".geojson").curves;
    for (std::size_t k = 0; k < curves.size(); ++k) CHECK(curves[k].points == reference.at(k).points);

    const bool has_attributes = extension == ".geojson" || extension == ".gmt";
    CHECK(ramp.width == (has_attributes ? 2.569071698057944 : 0));
    CHECK(crs == (has_attributes ? "EPSG:28992" : ""));
}

TEST_CASE("stored: a ramp, a crease and a jump of 0.2 open whole from each of its formats") {
    using faultline::FaultKind;
    const std::string extension = GENERATE(".geojson", ".csv", ".bln", ".gmt");
    CAPTURE(extension);
    const auto [curves, crs, definition] = stored_curves("0_2", extension);
    REQUIRE(curves.size() == 3);
    const auto &ramp = curves[0], &crease = curves[1], &jump = curves[2];
    CHECK((ramp.kind == FaultKind::jump && crease.kind == FaultKind::crease && jump.kind == FaultKind::jump));
    CHECK(Indices{ramp.points.size(), crease.points.size(), jump.points.size()} == Indices{15, 35, 22});
    CHECK(ramp.points.front() == faultline::Point<double>(155000, 463025.61515322083));
    CHECK(ramp.width == 2.5270245014180657);
    const Curves reference = stored_curves("0_2", ".geojson").curves;
    for (std::size_t k = 0; k < curves.size(); ++k) CHECK(curves[k].points == reference.at(k).points);
    CHECK(crs == (extension == ".geojson" || extension == ".gmt" ? "EPSG:28992" : ""));
}

TEST_CASE("stored: the breaklines of 0.2 are samples or lines, but are not taken for its faults") {
    const Table table = read_file(FAULTLINE_RELEASED "/stored_0_2_breaklines.csv", {});
    CHECK(table.samples.size() == 109);
    CHECK(table.samples.front().f == 19.249896889181286);
    CHECK(stored_curves("0_2_breaklines", ".bln").curves.size() == 5);
    CHECK_THROWS_WITH(stored_curves("0_2_breaklines", GENERATE(".csv", ".geojson")), ContainsSubstring("breaklines"));
}

TEST_CASE("stored: the junctions of 0.2 are sites, and its surface is samples") {
    CHECK(read_site_file(FAULTLINE_RELEASED "/stored_0_2_junctions.csv", {}).points ==
          faultline::Points<double>{{155027.9432341253, 463025.2416301432}});
    const Table surface = read_file(FAULTLINE_RELEASED "/stored_0_2_surface.csv", {});
    CHECK(surface.samples.size() == 64);
    CHECK(surface.samples.front().f == 18.375);
}

TEST_CASE("stored: two jumps in a displacement of 0.3 open whole from each of its formats") {
    const std::string extension = GENERATE(".geojson", ".csv", ".bln", ".gmt", ".pol", ".zmap");
    CAPTURE(extension);
    const auto [curves, crs, definition] = stored_curves("0_3", extension);
    REQUIRE(curves.size() == 2);
    CHECK(Indices{curves[0].points.size(), curves[1].points.size()} == Indices{20, 13});
    CHECK(curves[0].points.front() == faultline::Point<double>(155000, 463026.68230347184));
    const Curves reference = stored_curves("0_3", ".geojson").curves;
    for (std::size_t k = 0; k < curves.size(); ++k) CHECK(curves[k].points == reference.at(k).points);
    CHECK(crs == (extension == ".geojson" || extension == ".gmt" ? "EPSG:28992" : ""));
}

TEST_CASE("stored: the polygons of 0.3 are closed lines with heights") {
    const Curves rings = stored_curves("0_3_polygons", GENERATE(".geojson", ".zmap")).curves;
    REQUIRE(rings.size() == 2);
    for (const FileCurve& ring : rings) {
        CHECK(ring.points.front() == ring.points.back());
        CHECK(std::all_of(ring.heights.begin(), ring.heights.end(), [](double z) { return z >= 0 && z < 6; }));
    }
}

TEST_CASE("stored: each Irap grid of 0.3 is the surface of its table") {
    constexpr std::size_t side = 6;
    const std::string stem = FAULTLINE_RELEASED "/stored_0_3_surface";
    const Samples from_south = read_file(stem + GENERATE(".irap", ".gri"), {}).samples.all();
    const Samples from_north = read_file(stem + ".csv", {}).samples.all();
    REQUIRE(from_south.size() == side * side);
    for (std::size_t k = 0; k < from_south.size(); ++k) {
        const Sample &node = from_south[k], &row = from_north.at((side - 1 - k / side) * side + k % side);
        CHECK((node.x == row.x && node.y == row.y));
        CHECK_THAT(node.f, WithinAbs(row.f, 1e-6));
    }
}

}  // namespace cli_test
