// The curve files that a release wrote, which every later one must open whole.
#include "reader/curves.hpp"
#include "reading.hpp"
#include "system/paths.hpp"

#include <fstream>

namespace cli_test {
namespace {

CurveFile stored_by_0_1(const std::string& extension) {
    std::ifstream in(path_of(FAULTLINE_RELEASED "/stored_0_1" + extension), std::ios::binary);
    REQUIRE(in);
    return parse_curves(whole_text(in), extension, {});
}

}  // namespace

TEST_CASE("stored: a ramp, a crease and a ring of 0.1 open whole from each of its formats") {
    using faultline::FaultKind;
    const std::string extension = GENERATE(".geojson", ".csv", ".bln", ".gmt");
    CAPTURE(extension);
    const auto [curves, crs] = stored_by_0_1(extension);
    REQUIRE(curves.size() == 3);
    const auto &ramp = curves[0], &crease = curves[1], &ring = curves[2];
    CHECK((ramp.kind == FaultKind::jump && crease.kind == FaultKind::crease && ring.kind == FaultKind::jump));
    REQUIRE(ramp.points.size() == 48);
    REQUIRE(crease.points.size() == 53);
    REQUIRE(ring.points.size() == 165);
    CHECK(ramp.points.front() == faultline::Point<double>(0.05605414228552519, 41.971667865800725));
    CHECK(ring.points.front() == ring.points.back());
    const Curves reference = stored_by_0_1(".geojson").curves;
    for (std::size_t k = 0; k < curves.size(); ++k) CHECK(curves[k].points == reference.at(k).points);

    const bool has_attributes = extension == ".geojson" || extension == ".gmt";
    CHECK(ramp.width == (has_attributes ? 2.569071698057944 : 0));
    CHECK(crs == (has_attributes ? "EPSG:28992" : ""));
}

}  // namespace cli_test
