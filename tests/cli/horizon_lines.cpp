// Lines in Irap and ZMAP+, read and written.
#include "output/horizon_lines.hpp"

#include "reader/curves.hpp"
#include "running.hpp"

namespace cli_test {
namespace {

/// Its fields are ten characters wide, and the segment comes before z.
std::string zmap_of(const std::string& rows) {
    return "! by hand\n@faults, FALT, 80, 1\n"
           "X (EASTING), 1, 1, 1, 1, 10,, 1.0E+30,,, 4, 0\nY (NORTHING), 2, 2, 1, 11, 20,, 1.0E+30,,, 4, 0\n"
           "SEG I.D., 3, 35, 1, 21, 30,, 1.0E+30,,, 0, 0\nDEPTH, 4, 3, 1, 31, 40,, -99.0,,, 4, 0\n@\n" +
           rows;
}

/// x, y and z of each vertex, curve by curve.
std::vector<Numbers> vertices_in(const std::string& text, const char* extension = ".txt") {
    std::vector<Numbers> lines;
    for (const FileCurve& curve : parse_curves(decoded(text), extension, {}).curves) {
        Numbers& line = lines.emplace_back();
        for (std::size_t k = 0; k < curve.points.size(); ++k) {
            const double z = curve.heights[k];
            line.insert(line.end(), {curve.points[k].x(), curve.points[k].y(), std::isnan(z) ? lacking : z});
        }
    }
    return lines;
}

}  // namespace

TEST_CASE("horizon lines: the same two are read from every form") {
    const std::string text =
        GENERATE(as<std::string>{}, "1.5 2 3\n4 5 6\n999.0 999.0 999.0\n7 8 9\n10 11 12\n999.0 999.0 999.0\n",
                 "1.5\t2\t3\r\n\r\n4\t5\t6\r\n999\t999\t999\r\n999\t999\t999\r\n7\t8\t9\r\n10\t11\t12",
                 "X;Y;Z\n1,5;2;3\n4;5;6\n999,0;999,0;999,0\n7;8;9\n10;11;12\n",
                 zmap_of("1.5 2 0 3\n4 5 0 6\n7 8 1 9\n10 11 1 12\n"),
                 zmap_of("1.5 2 1 3\n4 5 1 6\n0.1E+31 0.1E+31 1 0\n7 8 1 9\n10 11 1 12\n"),
                 zmap_of("1.500000002.00000000         13.00000000\n4 5 1 6\n7 8 2 9\n10 11 2 12\n"));
    CAPTURE(text);
    CHECK(vertices_in(text) == std::vector<Numbers>{{1.5, 2, 3, 4, 5, 6}, {7, 8, 9, 10, 11, 12}});
}

TEST_CASE("horizon lines: a table that is named .pol, no line, and a null z") {
    CHECK(vertices_in("1 2\n4 5\n\n7 8\n10 11\n", ".pol").size() == 2);
    CHECK_THROWS_WITH(vertices_in("1 2 1\n4 5 1\n7 8 2\n10 11 2\n", ".pol"), ContainsSubstring("which column"));
    CHECK(vertices_in("", ".pol").empty());
    CHECK(vertices_in(zmap_of("")).empty());
    CHECK(vertices_in(zmap_of("1 2 1 -99\n         4         5         1\n")) ==
          std::vector<Numbers>{{1, 2, lacking, 4, 5, lacking}});
}

TEST_CASE("horizon lines: what cannot be read is refused with its cause") {
    CHECK_THROWS_WITH(vertices_in("1 2 3\n999 999 999\n4 5 6\n7 8 9\n"), ContainsSubstring("curve 1 has fewer"));
    CHECK_THROWS_WITH(vertices_in("1 2 3\n4 5 6\n4 5\n7 8 9\n999 999 999\n"), StartsWith("line 3"));
    CHECK_THROWS_WITH(vertices_in(zmap_of("1 2 1 3\n4 5 1\n")), StartsWith("line 9") && ContainsSubstring("4 fields"));
    CHECK_THROWS_WITH(vertices_in(zmap_of("1 2 1 3\n4 y 1 6\n")), ContainsSubstring("should have x and y"));
    CHECK_THROWS_WITH(vertices_in(zmap_of("1 2 1 3\n4 5 2 6\n7 8 2 9\n")), ContainsSubstring("from line 8 has fewer"));
    std::string points = zmap_of("1 2 1 3\n4 5 1 6\n");
    CHECK_THROWS_WITH(vertices_in(points.replace(points.find("35"), 2, "20")), ContainsSubstring("ZMAP+ points"));
    CHECK_THAT(refusal_of(points.replace(points.find("80, 1"), 5, "80, 2")), ContainsSubstring("several lines"));
}

TEST_CASE("horizon lines: as samples, the header of ZMAP+ says which field is z and what is null") {
    const std::string text = zmap_of(repeated("1 2 7 3\n4 5 7 -99.0\n", 500));
    const Table table = table_of(text, in_small_blocks(2));
    CHECK(table.samples.size() == 500);
    CHECK(table.samples.all_of([](const Sample& s) { return s.x == 1 && s.y == 2 && s.f == 3; }));
    CHECK(table.skipped.missing == 500);
    CHECK(table_of(text, with_columns({"1", "2", "SEG I.D."})).samples.front().f == 7);
    CHECK_THAT(refusal_of(text + "1 2\n", in_small_blocks(2)), StartsWith("line 1008"));
    std::string flat = zmap_of("1 2 1\n4 5 1\n");
    flat.erase(flat.find("DEPTH"), flat.rfind('@') - flat.find("DEPTH"));
    CHECK_THAT(refusal_of(flat), ContainsSubstring("have no z"));
}

TEST_CASE("horizon lines: each ring is written, and reads back") {
    const Polyline shell{{500000, 1.0 / 3, -1e-300}, {4, 5, 999}}, hole{{7, 8, NAN}, {10, 11, 12}};
    const Layer layer{"polygons", Geometry::polygon_with_z, {}, {{{}, shell, "", {hole}}}};
    std::ostringstream irap, zmap;
    write_irap_lines(irap, layer);
    write_zmap_lines(zmap, layer);
    CHECK(vertices_in(irap.str()) ==
          std::vector<Numbers>{{500000, 1.0 / 3, -1e-300, 4, 5, 999.0001}, {7, 8, 0, 10, 11, 12}});
    CHECK(vertices_in(zmap.str()) ==
          std::vector<Numbers>{{500000, 1.0 / 3, -1e-300, 4, 5, 999}, {7, 8, lacking, 10, 11, 12}});
    CHECK_THAT(irap.str(), StartsWith("500000.0 ") && EndsWith("\n999.0 999.0 999.0\n"));
    const std::string text = zmap.str();
    CHECK(lines_of(text).at(15) == "@");
    CHECK(lines_of(text).at(16).size() == 80);
}

TEST_CASE("horizon lines: a fault is written halfway up its step, and serves as --faults") {
    const Folder folder;
    const std::string name = GENERATE("a.pol", "a.zmap");
    REQUIRE(run_with({"-", "-o", folder.path(name)}, stepped_survey(1)).err.empty());
    const std::vector<Numbers> lines = vertices_in(folder.read(name));
    REQUIRE(lines.size() == 1);
    for (std::size_t k = 0; k < lines[0].size(); k += 3) {
        CHECK(std::abs(lines[0][k + 1] - 0.5) < 0.02);
        CHECK(std::abs(lines[0][k + 2] - (0.1 * lines[0][k] + 0.5)) < 0.01);
    }
    folder.write("at.csv", "0.5,0.49\n0.5,0.51\n");
    run_with({"-", "--faults", folder.path(name), "--at", folder.path("at.csv"), "--surface", folder.path("f.csv")},
             stepped_survey(1));
    const Samples sides = samples_in(folder, "f.csv");
    CHECK(std::abs(sides.at(1).f - sides.at(0).f - 1) < 0.01);
}

}  // namespace cli_test
