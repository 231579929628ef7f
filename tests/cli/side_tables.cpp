// Tables for --faults and --at that are easily taken for something else.
#include "reader/curves.hpp"
#include "reader/sites.hpp"
#include "reading.hpp"

#include <cmath>

namespace cli_test {

TEST_CASE("curves: a label with a bracket is not taken for WKT") {
    const std::string label = GENERATE("Point Reyes (north)", "Curve (1)", "Checkpoint (2)");
    const Curves curves = parse_curves("name,x,y\n" + label + ",1,2\n" + label + ",3,4\n", ".csv", {}).curves;
    REQUIRE(curves.size() == 1);
    CHECK(curves[0].points == faultline::Points<double>{{1, 2}, {3, 4}});
}

TEST_CASE("curves: WKT may have a system, dimensions and nested types") {
    const std::string wkt =
        GENERATE("SRID=28992;LINESTRING(1 2,3 4)", "LineStringZ (1 2 0,3 4 0)", "MULTICURVE ((1 2,3 4))",
                 "GEOMETRYCOLLECTION ZM (LINESTRING ZM (1 2 0 0,3 4 0 0))");
    const Curves curves = parse_curves("kind\tWKT\njump\t" + wkt + '\n', ".csv", {}).curves;
    REQUIRE(curves.size() == 1);
    CHECK(curves[0].points == faultline::Points<double>{{1, 2}, {3, 4}});
}

TEST_CASE("curves: breaklines are refused in any letter case") {
    const char* const text = GENERATE(
        "FAULT,EDGE,X,Y,Z\n1,top,1,2,3\n1,top,3,4,5\n",
        R"({"type":"Feature","properties":{"Edge":"top"},"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}})");
    CHECK_THROWS_WITH(parse_curves(text, "", {}), ContainsSubstring("these are breaklines"));
}

TEST_CASE("sites: a row of empty cells keeps its place, and a blank line has none") {
    const std::string header = GENERATE("", "x,y\n", "Wells,\n,\nx,y\n");
    const faultline::Points<double> sites = parse_sites(header + ",\n1,2\n\n,\n# a remark\n3,4\n,\n", {});
    REQUIRE(sites.size() == 5);
    for (const std::size_t row : {0U, 2U, 4U}) CHECK(std::isnan(sites[row].x()));
    CHECK(sites[1].x() == 1);
    CHECK(sites[3].y() == 4);
}

}  // namespace cli_test
