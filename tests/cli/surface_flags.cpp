// The flags that shape a surface, and those that write its error and its contours.
#include "folder.hpp"
#include "running.hpp"

#include <faultline/detail/base/interval.hpp>

#include "reader/curves.hpp"

namespace cli_test {
namespace {

/// The last column of a table with a header.
Numbers last_column(const std::string& table) {
    std::istringstream rows(table.substr(table.find('\n') + 1));
    Numbers values;
    for (std::string row; std::getline(rows, row);) values.push_back(std::stod(row.substr(row.rfind(',') + 1)));
    return values;
}

struct SurfaceRun {
    Folder folder;
    std::string survey = stepped_survey(2);

    Outcome with(Arguments arguments) const {
        arguments.insert(arguments.begin(), "-");
        return run_with(arguments, survey);
    }

    Numbers at(const std::string& sites, Arguments arguments, const std::string& flag = "--surface") const {
        arguments.insert(arguments.end(), {"--at", file("at.csv", sites), flag, folder.path("f.csv")});
        const Outcome outcome = with(arguments);
        INFO(outcome.err);
        REQUIRE(outcome.status == ExitStatus::success);
        return last_column(folder.read("f.csv"));
    }

    std::string file(const std::string& name, const std::string& text) const {
        folder.write(name, text);
        return folder.path(name);
    }
};

/// 160 by 160 jittered nodes, which make two tiles of the surface.
std::string wide_survey(const std::function<double(double, double)>& f) {
    support::Random random(1);
    std::string text;
    for (int k = 0; k < 160 * 160; ++k) {
        const support::Point p = support::Point(k % 160, std::floor(k / 160.0)) + 0.5 * random.point();
        text += faultline::detail::io::concatenated(p.x(), ',', p.y(), ',', f(p.x(), p.y()), '\n');
    }
    return text;
}

using NamedText = std::pair<std::string, std::string>;

}  // namespace

TEST_CASE("surface flags: --through reads heights from each format, whatever other properties say") {
    const auto [name, text] = GENERATE(
        NamedText{
            "a.geojson",
            R"({"type":"Feature","properties":{"kind":"ditch"},"geometry":{"type":"LineString","coordinates":[[0.2,0.2,-1],[0.6,0.2,-2]]}})"},
        NamedText{"a.csv", "line,kind,x,y,z\n1,ditch,0.2,0.2,-1\n1,ditch,0.6,0.2,-2\n"},
        NamedText{"a.csv", "WKT,width\n\"LINESTRING Z (0.2 0.2 -1,0.6 0.2 -2)\",wide\n"},
        NamedText{"a.bln", "2,1\n0.2,0.2,-1\n0.6,0.2,-2\n"},
        NamedText{"a.gmt", "# @VGMT1.0\n>\n0.2 0.2 -1\n0.6 0.2 -2\n"});
    const SurfaceRun run;
    const Numbers f = run.at("0.4,0.2\n0.4,0.8\n", {"--through", run.file(name, text)});
    CHECK_THAT(f.at(0), WithinAbs(-1.5, 1e-6));
    CHECK_THAT(f.at(1), WithinAbs(2.04, 1e-6));
}

TEST_CASE("surface flags: --clip reads holes, and --fill gives values up to its outline") {
    const auto [name, text] = GENERATE(
        NamedText{
            "a.geojson",
            R"({"type":"MultiPolygon","coordinates":[[[[-1,0],[1,0],[-1,1],[-1,0]],[[0.1,0.1],[0.3,0.1],[0.1,0.3],[0.1,0.1]]],[[[0.8,0.8],[1,0.8],[0.8,1],[0.8,0.8]]]]})"},
        NamedText{"a.csv",
                  "WKT\n\"MULTIPOLYGON (((-1 0,1 0,-1 1,-1 0), (0.1 0.1,0.3 0.1,0.1 0.3,0.1 0.1)), ((0.8 0.8,1 0.8,0.8 "
                  "1,0.8 0.8)))\"\n"},
        NamedText{"a.gmt",
                  "# @VGMT1.0\n>\n# @P\n-1 0\n1 0\n-1 1\n>\n# @H\n0.1 0.1\n0.3 0.1\n0.1 0.3\n>\n# @P\n0.8 0.8\n1 "
                  "0.8\n0.8 1\n"});
    const SurfaceRun run;
    const Numbers f =
        run.at("0.5,0.1\n0.85,0.85\n-0.5,0.2\n0.15,0.15\n0.5,0.8\n", {"--fill", "--clip", run.file(name, text)});
    CHECK_THAT(f.at(0), WithinAbs(0.05, 1e-6));
    CHECK_THAT(f.at(1), WithinAbs(2.085, 1e-6));
    CHECK_THAT(f.at(2), WithinAbs(0, 0.01));
    CHECK(std::isnan(f.at(3)));
    CHECK(std::isnan(f.at(4)));
    run.with({"--fill", "--clip", run.folder.path(name), "--cell", "0.25", "--surface", run.folder.path("a.asc")});
    CHECK_THAT(run.folder.read("a.asc"), ContainsSubstring("ncols 8\nnrows 4\nxllcorner -1\n"));
}

TEST_CASE("surface flags: --bounds may leave one side open") {
    const SurfaceRun run;
    CHECK(run.at("-1,0.2\n", {"--fill"}).at(0) < 0);
    CHECK(run.at("-1,0.2\n", {"--fill", "--bounds", GENERATE("0,", "0,3")}).at(0) == 0);
    CHECK(run.at("2,0.8\n", {"--fill", "--bounds", ",2.1"}).at(0) == 2.1);
    CHECK_THAT(run.at("0.5,0.2\n", {"--bounds", "-5,5"}).at(0), WithinAbs(0.05, 1e-9));
}

TEST_CASE("surface flags: the error is on the grid of the surface, or at its sites") {
    SurfaceRun run;
    run.survey += "0.3,0.2,0.5\n";
    const Numbers error = run.at("0.3,0.2\n0.31,0.2\n5,5\n", {"--noise", "0"}, "--surface-error");
    CHECK(error.at(0) < 1e-5);
    CHECK(error.at(1) > 1e-3);
    CHECK(std::isnan(error.at(2)));
    run.with({"--surface", run.folder.path("f.asc"), "--surface-error", run.folder.path("e.asc")});
    const std::string f = run.folder.read("f.asc"), e = run.folder.read("e.asc");
    CHECK(f != e);
    CHECK(f.substr(0, f.find("NODATA")) == e.substr(0, e.find("NODATA")));
}

TEST_CASE("surface flags: contours have a level, stop at the fault, and need no --surface") {
    const SurfaceRun run;
    const Outcome outcome = run.with(
        {"--contours", run.folder.path("c.geojson"), "--contours", run.folder.path("c.bln"), "--interval", "0.0625"});
    CHECK_THAT(outcome.out, ContainsSubstring("2 contours"));
    const std::string text = run.folder.read("c.geojson");
    const Curves lines = parse_curves(text, ".geojson", {}).curves;
    REQUIRE(lines.size() == 2);
    CHECK_THAT(text, ContainsSubstring(R"({"contour":2,"level":2.0625})"));
    for (const auto& vertex : lines[1].points) {
        CHECK_THAT(vertex.x(), WithinAbs(0.625, 1e-6));
        CHECK(vertex.y() > 0.49);
    }
    CHECK_THAT(run.folder.read("c.bln"), ContainsSubstring(",2.0625\n"));
    CHECK_THAT(run.with({"--contours", run.folder.path("c.csv"), "--interval", "100"}).err,
               ContainsSubstring("no contours"));
}

TEST_CASE("surface flags: all hold in tiles") {
    SurfaceRun run;
    run.survey = wide_survey([](double x, double y) { return x + y / 2; }) + "30.25,30.25,99\n";
    const Arguments flags{"--tile",
                          "80",
                          "--noise",
                          "0",
                          "--fill",
                          "--bounds",
                          ",240",
                          "--through",
                          run.file("l.bln", "2\n10,100.75,0\n150,100.75,0\n"),
                          "--clip",
                          run.file("p.bln", "3\n-9,-9\n400,0\n0,400\n")};
    const Numbers f = run.at("80,20\n30.25,30.25\n80,100.75\n195,195\n250,250\n", flags);
    CHECK_THAT(f.at(0), WithinAbs(90, 1e-6));
    CHECK_THAT(f.at(1), WithinAbs(99, 1e-6));
    CHECK_THAT(f.at(2), WithinAbs(0, 1e-6));
    CHECK(f.at(3) == 240);
    CHECK(std::isnan(f.at(4)));
    CHECK(run.at("30.5,30.5\n", flags, "--surface-error").at(0) > 0.1);
    run.with({"--tile", "80", "--contours", run.folder.path("c.csv"), "--interval", "120"});
    faultline::detail::Interval<double> heights;
    for (const Sample& vertex : samples_in(run.folder, "c.csv", "level")) {
        CHECK_THAT(vertex.x + vertex.y / 2, WithinAbs(vertex.f, 1e-4));
        heights.include({vertex.y, vertex.y});
    }
    CHECK(heights.radius() > 78);
}

TEST_CASE("surface flags: under a period, tiles are blended the short way round") {
    SurfaceRun run;
    const auto phase = [](double x, double y) {
        return std::remainder(0.11 * x + 0.07 * y + 1e-3 * std::sin(9 * x * y), 1);
    };
    run.survey = wide_survey(phase);
    run.with(
        {"--tile", "80", "--period", "1", "--faults", run.file("none.bln", ""), "--surface", run.folder.path("f.csv")});
    double worst = 0, furthest = 0;
    for (const Sample& cell : samples_in(run.folder, "f.csv")) {
        worst = std::fmax(worst, std::abs(std::remainder(cell.f - phase(cell.x, cell.y), 1)));
        furthest = std::fmax(furthest, std::abs(cell.f));
    }
    CHECK(worst < 0.01);
    CHECK_THAT(furthest, WithinAbs(0.495, 0.005));
}

TEST_CASE("surface flags: contradictions and unsuitable files are refused, and nothing is written") {
    const SurfaceRun run;
    const std::string target = run.folder.path("f.asc");
    const auto refusal = [&](Arguments arguments, ExitStatus status) {
        arguments.insert(arguments.end(), {"--surface", target});
        const Outcome outcome = run.with(arguments);
        CHECK(outcome.status == status);
        CHECK_FALSE(std::filesystem::exists(target));
        return outcome.err;
    };
    const auto usage = [&](const Arguments& arguments) { return refusal(arguments, ExitStatus::bad_usage); };
    const auto data = [&](const Arguments& arguments) { return refusal(arguments, ExitStatus::bad_data); };
    for (const char* bounds : {"1", "2,1", ",", "0,1,2", "a,3"})
        CHECK_THAT(usage({"--bounds", bounds}), ContainsSubstring("--bounds takes LOW,HIGH"));
    CHECK_THAT(usage({"--bounds", "0,", "--period", "9"}), ContainsSubstring("--bounds or --period"));
    CHECK_THAT(usage({"--interval", "1"}), ContainsSubstring("--interval needs --contours"));
    CHECK_THAT(usage({"--contours", run.folder.path("c.csv")}), ContainsSubstring("--contours needs --interval"));
    CHECK_THAT(usage({"--surface-error", run.folder.path("e.svg")}), ContainsSubstring("--surface-error takes a file"));
    CHECK_THAT(run.with({"--fill"}).err, ContainsSubstring("--fill needs --surface"));
    CHECK_THAT(data({"--bounds", "0,1"}), ContainsSubstring("above the upper of the bounds, 1"));
    const std::string flat = run.file("flat.csv", "WKT\n\"LINESTRING M (0 0 1,1 1 2)\"\n");
    CHECK_THAT(data({"--through", flat}), ContainsSubstring("flat.csv: --through needs lines in 3-D, but vertex 1"));
    CHECK_THAT(data({"--clip", flat}), ContainsSubstring("flat.csv: --clip needs polygons"));
    CHECK_THAT(data({"--clip", run.file("none.bln", "")}), ContainsSubstring("the file holds none"));
    CHECK_THAT(data({"--through", run.file("x.bln", "2\n0,0.2,1\n1,0.2,1\n2\n0.3,0,2\n0.3,0.4,2\n")}),
               ContainsSubstring("meet at (0.3, 0.2) with different heights"));
    CHECK_THAT(data({"--contours", run.folder.path("c.csv"), "--interval", "1e-9"}), ContainsSubstring("10000 levels"));
}

}  // namespace cli_test
