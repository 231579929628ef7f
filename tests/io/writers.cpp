#include "results.hpp"

#include <faultline/io/bln.hpp>
#include <faultline/io/csv.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/io/gmt.hpp>

#include <limits>

namespace io_test {
namespace {

using Writer = void (*)(std::ostream&, const Result<double>&, const OutputCoordinates<double>&);

/// A jump with coordinates that need all their digits, and a crease without a profile.
Result<double> two_faults() {
    const CubicSpline<double> north({{461288.81485000002, 5933414.25}, {461288.81485000002, 5933418.25}});
    Fault<double> crease{FaultKind::crease, CubicSpline<double>({{0, 0}, {2, 0}}), {}};
    crease.slope_change = -0.25;
    crease.evidence = 1.25;
    crease.strike = std::numeric_limits<double>::quiet_NaN();
    crease.significance = std::numeric_limits<double>::infinity();
    return result_with<double>({jump_along(north, 1), crease}, 2);
}

std::string written(Writer write, const Result<double>& result, const OutputCoordinates<double>& coordinates = {}) {
    GermanStream out;
    write(out, result, coordinates);
    return out.str();
}

}  // namespace

TEST_CASE("writers: GeoJSON") {
    CHECK(written(write_geojson, two_faults()) ==
          R"({"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"fault":1,"kind":"jump","closed":false,"length":4.0,"jump":1.5,"largest_jump":2.0,)"
          R"("width":0.0,"slope_change":0.0,"significance":40.0,"scale":0.25,"uncertainty":0.125,"jump_error":0.5,)"
          R"("evidence":3.75,"strike":270.0,"heave":0.75},"geometry":{"type":"LineString","coordinates":)"
          R"([[461288.81485,5933414.25],[461288.81485,5933418.25]]}},
{"type":"Feature","properties":{"fault":2,"kind":"crease","closed":false,"length":2.0,"jump":0.0,"largest_jump":0.0,)"
          R"("width":0.0,"slope_change":-0.25,"significance":null,"scale":0.0,"uncertainty":0.0,"jump_error":0.0,)"
          R"("evidence":1.25,"strike":null,"heave":0.0},"geometry":{"type":"LineString","coordinates":)"
          R"([[0,0],[2,0]]}}
]}
)");
}

TEST_CASE("writers: CSV") {
    CHECK(written(write_csv, two_faults()) ==
          "fault,kind,x,y,f_left,f_right,uncertainty,jump_error,width,evidence\n"
          "1,jump,461288.81485,5933414.25,1,0,0.125,0.5,0,3.75\n"
          "1,jump,461288.81485,5933418.25,2,0,0.125,0.5,0,3.75\n2,crease,0,0,,,,,0,1.25\n2,crease,2,0,,,,,0,1.25\n");
}

TEST_CASE("writers: BLN") {
    CHECK(written(write_bln, two_faults()) ==
          "2,1,\"jump 1\"\n461288.81485,5933414.25\n461288.81485,5933418.25\n2,1,\"crease 2\"\n0,0\n2,0\n");
}

TEST_CASE("writers: GMT") {
    CHECK(
        written(write_gmt, two_faults(), {"EPSG:32631", {}}) ==
        "# @VGMT1.0 @GLINESTRING\n# @Je32631\n"
        "# @Nfault|kind|closed|length|jump|largest_jump|width|slope_change|significance|scale|uncertainty|jump_error"
        "|evidence|strike|heave\n"
        "# "
        "@Tinteger|string|integer|double|double|double|double|double|double|double|double|double|double|double|double\n"
        "# FEATURE_DATA\n"
        ">\n# @D1|jump|0|4|1.5|2|0|0|40|0.25|0.125|0.5|3.75|270|0.75\n461288.81485 5933414.25\n461288.81485 "
        "5933418.25\n"
        ">\n# @D2|crease|0|2|0|0|0|-0.25|NaN|0|0|0|1.25|NaN|0\n0 0\n2 0\n");
}

TEST_CASE("writers: GeoJSON names any reference system but its own") {
    CHECK_THAT(written(write_geojson, {}, {"epsg:28992", {}}), ContainsSubstring("\"urn:ogc:def:crs:EPSG::28992\""));
    CHECK(written(write_geojson, {}, {"EPSG:4326", {}}) == written(write_geojson, {}));
    const std::string bad = GENERATE("28992", "EPSG:", "EPSG:1\"}", "EPSG:1\n2");
    CHECK_THROWS_AS(written(write_geojson, {}, {bad, {}}), std::invalid_argument);
    CHECK_THROWS_AS(written(write_gmt, {}, {bad, {}}), std::invalid_argument);
}

TEST_CASE("writers: each applies the transform and keeps every digit") {
    const Writer write =
        GENERATE(as<Writer>{}, write_geojson<double>, write_csv<double>, write_bln<double>, write_gmt<double>);
    const auto shift = [](Points<double>& curve) {
        for (Point<double>& vertex : curve) vertex.x() += 0.1 + 0.2;
    };
    CHECK_THAT(written(write, two_faults(), {"", shift}), ContainsSubstring("0.30000000000000004"));
    CHECK_THROWS_WITH(written(write, two_faults(), {"", [](Points<double>& curve) { curve.pop_back(); }}),
                      ContainsSubstring("transform"));
}

TEMPLATE_TEST_CASE("writers: other scalars get the digits of their own precision", "", float, long double) {
    const CubicSpline<TestType> curve({{TestType(0.1L), 0}, {TestType(0.1L), 1}});
    GermanStream out;
    write_bln(out, result_with<TestType>({jump_along(curve, 1)}, 1));
    CHECK(out.str() == "2,1,\"jump 1\"\n0.1,0\n0.1,1\n");
}

TEST_CASE("writers: the fields and the parts of a vector come last") {
    CHECK(written(write_csv, displacement()) ==
          "fault,kind,x,y,f_left,f_right,uncertainty,jump_error,width,evidence,jump,left_east,right_east,"
          "jump_error_east,left_north,right_north,jump_error_north,opening,slip,opening_error,slip_error\n"
          "1,jump,0,0,3,0,0.125,0.5,0,3.75,5,3,0,0.125,1,5,0.25,-4,3,0.25,0.125\n"
          "1,jump,1,0,3,0,0.125,0.5,0,3.75,5,3,0,0.125,1,5,0.25,-4,3,0.25,0.125\n"
          "1,jump,2,0,3,0,0.125,0.5,0,3.75,5,3,0,0.125,,,,-4,3,0.25,0.125\n");
    CHECK_THAT(written(write_geojson, displacement()),
               ContainsSubstring(R"("heave":0.75,"jump_east":3.0,"jump_north":-4.0,"opening":-4.0,"slip":3.0},)"));
    CHECK_THAT(written(write_gmt, displacement()), ContainsSubstring("|heave|jump_east|jump_north|opening|slip\n") &&
                                                       ContainsSubstring("|0.75|3|-4|-4|3\n"));
}

TEST_CASE("writers: a fault without the fields of its result has them unknown") {
    Result<double> result = two_faults();
    result.field_names = {"a", "b"};
    CHECK_THAT(written(write_csv, result), EndsWith("2,crease,2,0,,,,,0,1.25,,,,,,,\n"));
    CHECK_THAT(written(write_geojson, result), ContainsSubstring(R"("jump_a":null,"jump_b":null})"));
}

TEST_CASE("writers: the name of a field stays text, and clashes with no other") {
    const Result<double> result = displacement(awkward_names());
    CHECK_THAT(written(write_geojson, result),
               ContainsSubstring(R"("jump_=1+1":3.0,"jump_a,\"b\"|c\\ @D":-4.0,"jump_two lines":-4.0,)"
                                 "\"jump_h\xC3\xB6he\":-4.0,"
                                 R"-("jump_</svg>":-4.0,"jump_error_2":-4.0,"jump_u":-4.0,"jump_U_2":-4.0,)-"
                                 R"-("jump_error_u_3":-4.0,"jump_f10":-4.0,"jump_x (m)":-4.0,)-"));
    CHECK_THAT(written(write_csv, result),
               ContainsSubstring(R"(,left_=1+1,right_=1+1,jump_error_=1+1,"left_a,""b""|c\ @D",)"));
    CHECK_THAT(written(write_gmt, result), ContainsSubstring("|jump_=1+1|jump_a,_b__c___D|jump_two_lines|"));
}

TEST_CASE("writers: values that wrap round go the short way between stations") {
    Fault<double> fault = jump_along(CubicSpline<double>({{0, 0}, {1, 1}, {2, 0}}), 1);
    fault.profile[0].left = 170, fault.profile[0].right = 0, fault.profile[0].jump = 170;
    fault.profile[1].left = -170, fault.profile[1].right = 0, fault.profile[1].jump = -170;
    Result<double> result = result_with<double>({fault}, 1);
    result.period = 360;
    result.period_start = -180;
    std::istringstream text(written(write_csv, result));
    std::string line;
    std::getline(text, line);
    CHECK_THAT(line, EndsWith(",evidence,jump"));
    int rows = 0;
    for (; std::getline(text, line); ++rows) {
        std::vector<std::string> cells;
        std::istringstream row(line);
        for (std::string cell; std::getline(row, cell, ',');) cells.push_back(cell);
        const double left = std::stod(cells.at(4));
        CHECK(((left >= 170 && left < 180) || (left >= -180 && left <= -170)));
        CHECK(std::stod(cells.at(10)) == Approx(left));
    }
    CHECK(rows > 8);
}

}  // namespace io_test
