// The files of --faults.
#include "reader/curves.hpp"

#include "reading.hpp"

#include <faultline/io/detail/format.hpp>

namespace cli_test {
namespace {

/// As "jump 0: 1 2, 3 4, | ", with the width after the kind; or the refusal.
std::string curves_in(const std::string& bytes, const std::string& extension) {
    using faultline::detail::io::concatenated;
    std::string text;
    try {
        for (const auto& [points, kind, width, heights, is_hole] : parse_curves(decoded(bytes), extension, {}).curves) {
            text += concatenated(kind == faultline::FaultKind::jump ? "jump " : "crease ", width, ": ");
            for (const auto& point : points) text += concatenated(point.x(), ' ', point.y(), ", ");
            text += "| ";
        }
    } catch (const DataError& error) {
        return error.what();
    }
    return text;
}

using CurveCase = std::tuple<std::string, std::string>;

}  // namespace

TEST_CASE("curves: the same two are read from every form") {
    const auto [extension, text] = GENERATE(values<CurveCase>({
        {".csv", "fault,kind,x,y,f_left,f_right\n1,jump,1.5,2,,\n1,jump,3,4,7,8\n2,crease,5,6,0,0\n2,crease,7,8,0,0\n"},
        {".csv", "\xEF\xBB\xBFKind;Fault;Y;X\r\njump;1;2;1,5\r\ncrease;2;6;5\r\njump;1;4;3\r\ncrease;2;8;7\r\n;;;\r\n"},
        {".csv", "X,Y,fault,kind,x,y\n1.5,2,a,,0,0\n3,4,a,,0,0\n5,6,b,crease,0,0\n7,8,b,crease,0,0\n"},
        {".csv",
         "WKT,fault,kind\n\"LINESTRING (1.5 2,3 4)\",\"1\",\n,3,jump\n\"MULTILINESTRING Z ((5 6 0, 7 8 "
         "0))\",2,Crease\n"},
        {".txt", "kind\twkt_geom\nNULL\tLineString (1.5 2, 3 4)\ncrease\tLineString (5 6, 7 8)\n"},
        {".bln", "2,1,\"jump 1\"\n1.5,2\n3,4\n2,1,\"crease 2\"\n5,6\n7,8\n"},
        {".bln", "2\r\n1.5 2 9\r\n3 4 9\r\n\r\n2 0 \"a, crease\"\r\n5 6\r\n7 8"},
        {".bln", "2;1;jump 1\n1,5;2;\n3;4;\n2;1;crease 2\n5;6;\n7;8;\n"},
        {".gmt", "# @VGMT1.0 @GLINESTRING\n# @Nfault|kind\n>\n# @D1|jump\n1.5 2\n3 4\n>\n# @D2|crease\n5 6\n7 8\n"},
        {".txt",
         "# @VGMT1.0 @Nkind\r\n# a note on @Dcrease\r\n> -W1p\r\n1.5,2\r\n3, 4\r\n>\r\n# @P @Dcrease\r\n5\t6\t9\r\n7 "
         "8"},
        {".geojson", R"({"features": [{"geometry": {"coordinates": [[1.5, 2, 9], [3e0, 4]], "type": "LineString"},
            "type": "Feature", "properties": null}, {"type": "Feature", "geometry": null, "properties": {"a": "\"]"}},
            {"type": "Feature", "properties": {"KIND": "crease", "width": null},
            "geometry": {"type": "MultiLineString", "coordinates": [[[5, 6], [7, 8]]]}}], "type": "FeatureCollection"})"},
    }));
    CAPTURE(text);
    CHECK(curves_in(text, extension) == "jump 0: 1.5 2, 3 4, | crease 0: 5 6, 7 8, | ");
}

TEST_CASE("curves: widths, rings, bare vertices and files without a curve") {
    CHECK(
        curves_in(
            R"({"type":"Feature","properties":{"width":2.5},"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}})",
            ".json") == "jump 2.5: 0 0, 1 0, 0 1, 0 0, | ");
    CHECK(curves_in("1 2\n3 4\n>\n5 6\n7 8\n", ".txt") == "jump 0: 1 2, 3 4, | jump 0: 5 6, 7 8, | ");
    for (const char* header : {"2,1,\"jump 1 width 2.5\"", "2,1,jump 1 width 2.5,", "2;1;Jump 1 width 2,5;"})
        CHECK(curves_in(std::string(header) + "\n1 2\n3 4\n", ".bln") == "jump 2.5: 1 2, 3 4, | ");
    CHECK(curves_in("fault,kind,x,y,width\n1,,1,2,\n1,crease,3,4,\n2,,5,6,\n2,jump,7,8,2.5\n2,,9,9,\n", ".csv") ==
          "crease 0: 1 2, 3 4, | jump 2.5: 5 6, 7 8, 9 9, | ");
    CHECK(curves_in("", ".bln").empty());
    CHECK(curves_in("fault,kind,x,y,f_left,f_right\n", ".csv").empty());
    CHECK(curves_in(R"({"type":"FeatureCollection","features":[]})", ".geojson").empty());
}

TEST_CASE("curves: GeoJSON need not be strict") {
    const std::string line = R"({"type":"LineString","coordinates":[[0.5,2],[3,4]]})", one = "jump 0: 0.5 2, 3 4, | ";
    const auto with = [&](const std::string& properties) {
        return curves_in(R"({"type":"Feature","properties":{)" + properties + R"(},"geometry":)" + line + "}", "");
    };
    CHECK(with(R"("width":NaN,"top":-Infinity,)") == one);
    CHECK(with("\"name\":\"H\xF6he\t,]\",\"path\":\"C:\\users\\\\\"") == one);
    CHECK(curves_in(R"({"TYPE":"LineString","Coordinates":[[.5,2.],[03,4] , ]})", "") == one);
    CHECK(curves_in("\x1E" + line + "\n\x1E" + line + '\n', "") == one + one);
    CHECK_THAT(with("\n\"a\":tru"), StartsWith("line 2: this is not valid JSON"));
    CHECK_THAT(curves_in(line + ']', ""), ContainsSubstring("not valid JSON"));
    CHECK(curves_in(" \n", ".geojson") == "the file is empty");
}

TEST_CASE("curves: GMT text keeps its attributes and its system, as ogr2ogr writes them") {
    const std::string header =
        "# @VGMT1.0 @GMULTILINESTRING\n# @Je28992\n# @Jp\"+proj=sterea +k=1\"\n# @Nnote|kind|width\n# FEATURE_DATA\n";
    const std::string text = header + R"(>
# @D"a \"b|c @Nx\\"|crease|
1 2
3 4
>
5 6
7 8
>
# @Dq"x||2.5
1 2 3
3 4 3
)";
    CHECK(curves_in(text, ".gmt") == "crease 0: 1 2, 3 4, | crease 0: 5 6, 7 8, | jump 2.5: 1 2, 3 4, | ");
    CHECK(parse_curves(text, ".gmt", {}).crs == "EPSG:28992");
    CHECK(curves_in(header, ".gmt").empty());

    CHECK_THAT(curves_in(header + ">\n1 2\n>\n", ".gmt"), ContainsSubstring("from line 7 has fewer than two"));
    CHECK_THAT(curves_in(header + ">\n1 2\n1,5 2,5\n", ".gmt"), StartsWith("line 8") && ContainsSubstring("x and y"));
    CHECK_THAT(curves_in(header + ">\n# @Da|fold|\n", ".gmt"), StartsWith("line 7: a kind must"));
    CHECK_THAT(curves_in(header + ">\n# @D\"a|crease\\", ".gmt"), ContainsSubstring("closing quote"));
    CHECK_THAT(curves_in("# @VGMT1.0 @GPOINT\n1 2\n3 4\n", ".gmt"), ContainsSubstring("these are points"));
}

TEST_CASE("curves: what cannot be read is refused with its cause") {
    CHECK_THAT(curves_in("3,1\n1,2\n3,4\n", ".bln"), ContainsSubstring("ends before the last vertices that line 1"));
    CHECK_THAT(curves_in("3,1\n1,2\n3,4\n2,1,\"jump 2\"\n5,6\n", ".bln"), StartsWith("line 4"));
    CHECK_THAT(curves_in("2,1\n1,2\n3,4\n5,6\n", ".bln"), ContainsSubstring("correct the count on line 1"));
    CHECK_THAT(curves_in("fault,x,y\n1,1,2\n1,3,4\n2,5,6\n", ".csv"), ContainsSubstring("fewer than two vertices"));
    CHECK_THAT(curves_in("fault,x,y\n1,1,2\n1,,4\n1,5,6\n", ".csv"), ContainsSubstring("without a finite x and y"));
    CHECK_THAT(curves_in("fault,kind,x,y\n1,fold,1,2\n1,fold,3,4\n", ".csv"), ContainsSubstring("jump or crease"));
    CHECK_THAT(curves_in("fault,kind,x,y\n1,jump,1,2\n1,fold,3,4\n", ".csv"), StartsWith("line 3: a kind must"));
    CHECK_THAT(curves_in("fault,kind,x,y\n1,jump,1,2\n1,crease,3,4\n", ".csv"), StartsWith("line 3: a curve is both"));
    CHECK_THAT(curves_in("fault,x,y,width\n1,1,2,5\n1,3,4,6\n", ".csv"), StartsWith("line 3: a curve has two widths"));
    CHECK_THAT(curves_in("2,1,\"jump 1 width -2\"\n1,2\n3,4\n", ".bln"), ContainsSubstring("must be a length"));
    CHECK_THAT(curves_in("x,y,z\n" + repeated("0,0,1\n9,2,1\n1,8,1\n", 20), ".csv"), ContainsSubstring("scattered"));
    CHECK_THAT(curves_in("fault,edge,x,y,z\n1,top,1,2,3\n1,top,3,4,5\n", ".csv"), ContainsSubstring("breaklines"));
    CHECK_THAT(curves_in("1,1,2\n1,3,4\n", ".csv"), ContainsSubstring("name it fault"));
    CHECK_THAT(curves_in("WKT,kind\nlost,jump\n\"LINESTRING (1 2,3 4)\",jump\n", ".csv"), StartsWith("line 2"));
    CHECK_THAT(curves_in("WKT\n\"LINESTRING (1 2,3 4\"\n", ".csv"), ContainsSubstring("cut short"));
    CHECK_THAT(curves_in(R"({"type":"Point","coordinates":[1,2]})", ".geojson"), ContainsSubstring("line or polygon"));
    CHECK_THAT(curves_in(R"({"type":"LineString","coordinates":[[1,2],[3)", ".geojson"),
               ContainsSubstring("incomplete"));
    CHECK_THAT(curves_in("{\n\"a\" 1}", ".geojson"),
               StartsWith("line 2: this is not valid JSON") && EndsWith("expected ':'"));
    CHECK_THAT(curves_in(repeated("[", 100000), ".geojson"), ContainsSubstring("less nesting"));
}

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

}  // namespace cli_test
