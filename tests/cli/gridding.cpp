#include "folder.hpp"
#include "running.hpp"

namespace cli_test {
namespace {

/// The f that the program gives at some sites of a survey.
Numbers surface_at(const std::string& sites, const std::string& survey, Arguments arguments = {}) {
    const Folder folder;
    folder.write("at.csv", sites);
    arguments.insert(arguments.end(), {"-", "--at", folder.path("at.csv"), "--surface", folder.path("f.csv")});
    const Outcome outcome = run_with(arguments, survey);
    REQUIRE(outcome.status == ExitStatus::success);
    std::istringstream rows(folder.read("f.csv"));
    std::string row;
    std::getline(rows, row);
    REQUIRE(row == "x,y,f");
    Numbers values;
    while (std::getline(rows, row)) values.push_back(std::stod(row.substr(row.rfind(',') + 1)));
    return values;
}

/// f = x + 10 y / height on 5 by 4 nodes, with rows `height` apart.
std::string small_lattice(double height = 1) {
    std::string text;
    for (int y = 0; y < 4; ++y) {
        for (int x = 0; x < 5; ++x)
            text += faultline::detail::io::concatenated(x, ',', y * height, ',', x + 10 * y, '\n');
    }
    return text;
}

}  // namespace

TEST_CASE("gridding: gives a row for each site, in order, sharp at the fault and nan outside") {
    const Numbers f = surface_at("y,x\n0.515,0.3\n0.485,0.6\n0.5,7\n", stepped_survey(2));
    REQUIRE(f.size() == 3);
    CHECK_THAT(f[0], WithinAbs(2.03, 1e-9));
    CHECK_THAT(f[1], WithinAbs(0.06, 1e-9));
    CHECK(std::isnan(f[2]));
}

TEST_CASE("gridding: the curves that were written give the same surface, also across the date line") {
    const std::string name = GENERATE("a.geojson", "a.csv", "a.bln", "a.gmt");
    const Folder folder;
    const std::string survey = stepped_survey(2, 179.5);
    run_with({"-", "--lonlat", "-o", folder.path(name)}, survey);
    const Numbers f = surface_at("179.8 0.515\n-179.9 0.485\n", survey, {"--lonlat", "--faults", folder.path(name)});
    CHECK_THAT(f.at(0), WithinAbs(2.03, 1e-6));
    CHECK_THAT(f.at(1), WithinAbs(0.06, 1e-6));
}

TEST_CASE("gridding: a ramp that was written is read back as a ramp") {
    const std::string name = GENERATE("a.geojson", "a.csv", "a.bln", "a.gmt");
    const auto ramp = [](double x) { return std::clamp((x - 20.3) / 3, -0.5, 0.5); };
    std::string survey;
    for (int y = 0; y < 40; ++y) {
        for (int x = 0; x < 40; ++x) survey += faultline::detail::io::concatenated(x, ',', y, ',', ramp(x), '\n');
    }
    const Folder folder;
    run_with({"-", "-o", folder.path(name)}, survey);
    const Numbers f = surface_at("20.1 15.5\n20.5 15.5\n", survey, {"--faults", folder.path(name)});
    CHECK_THAT(f.at(0), WithinAbs(ramp(20.1), 0.02));
    CHECK_THAT(f.at(1), WithinAbs(ramp(20.5), 0.02));
}

TEST_CASE("gridding: the curves of --faults take the place of those found") {
    const Folder folder;
    folder.write("none.bln", "");
    folder.write("own.csv", "x,y\n-1,0.5\n2,0.5\n");
    const std::string sites = "0.3,0.49999\n0.3,0.50001\n";
    const Numbers smeared = surface_at(sites, stepped_survey(2), {"--faults", folder.path("none.bln")});
    CHECK(std::abs(smeared.at(1) - smeared.at(0)) < 0.1);
    const Numbers sharp =
        surface_at(sites, stepped_survey(2), {"--faults", folder.path("none.bln"), "--faults", folder.path("own.csv")});
    CHECK_THAT(sharp.at(1) - sharp.at(0), WithinAbs(2, 1e-9));
}

TEST_CASE("gridding: a lattice keeps its nodes, with rows from the north") {
    const Folder folder;
    folder.write("a.asc.aux.xml", "statistics of an older grid");
    const Outcome outcome =
        run_with({"-", "--surface", folder.path("a.asc"), "--surface", folder.path("a.csv")}, small_lattice());
    CHECK_THAT(outcome.out, ContainsSubstring("Surface  5 by 4 cells of 1\n"));
    CHECK_THAT(folder.read("a.asc"),
               StartsWith("ncols 5\nnrows 4\nxllcorner -0.5\nyllcorner -0.5\ncellsize 1\nNODATA_value -9999\n"));
    const Table nodes = table_of(folder.read("a.csv"));
    REQUIRE(nodes.samples.size() == 20);
    CHECK(nodes.samples.front().y == 3);
    for (const Sample& node : nodes.samples.all()) CHECK_THAT(node.f, WithinAbs(node.x + 10 * node.y, 1e-9));
    CHECK(folder.files() == 2);
}

TEST_CASE("gridding: cells are square in the aspect") {
    const Folder folder;
    run_with({"-", "--aspect", "0.001", "--cell", "0.5", "--surface", folder.path("a.asc")}, small_lattice(1000));
    CHECK_THAT(folder.read("a.asc"), StartsWith("ncols 9\nnrows 7\nxllcorner -0.25\nyllcorner -250\ndx 0.5\ndy 500\n"));
}

TEST_CASE("gridding: the picture is whole and coloured") {
    const Folder folder;
    run_with({"-", "--surface", folder.path("a.svg")}, stepped_survey(2));
    CHECK_THAT(folder.read("a.svg"), ContainsSubstring("the surface with 1 fault") &&
                                         ContainsSubstring("<path stroke=\"#") && EndsWith("</svg>\n"));
}

TEST_CASE("gridding: a refusal names its cause and leaves no file") {
    const Folder folder;
    folder.write("far.bln", "2,1\n500,500\n600,600\n");
    folder.write(
        "other.json",
        R"({"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::32631"}},"type":"LineString","coordinates":[[0,0],[1,1]]})");
    const auto refusal = [&](Arguments arguments, ExitStatus status) {
        arguments.insert(arguments.end(), {"-", "-o", folder.path("a.bln")});
        const Outcome outcome = run_with(arguments, small_lattice());
        CHECK(outcome.status == status);
        CHECK(folder.files() == 2);
        return outcome.err;
    };
    const std::string grid = folder.path("a.asc");
    CHECK_THAT(refusal({"--surface", grid, "--cell", "1e-7"}, ExitStatus::bad_data),
               ContainsSubstring("a grid of 40000001 by 30000001 cells needs"));
    CHECK_THAT(refusal({"--surface", grid, "--faults", folder.path("far.bln")}, ExitStatus::bad_data),
               ContainsSubstring("far.bln: the curves have x from 500"));
    CHECK_THAT(refusal({"--surface", grid, "--faults", folder.path("other.json"), "--crs", "EPSG:28992"},
                       ExitStatus::bad_data),
               ContainsSubstring("are in EPSG:32631"));
    CHECK_THAT(refusal({"--surface", folder.path("a.csv"), "--at", folder.path("absent")}, ExitStatus::bad_data),
               ContainsSubstring("absent: cannot be opened"));
    CHECK_THAT(refusal({"--surface", grid, "--cell", "0"}, ExitStatus::bad_usage),
               ContainsSubstring("a positive length"));
    CHECK_THAT(refusal({"--cell", "1"}, ExitStatus::bad_usage), ContainsSubstring("--cell needs --surface"));
    CHECK_THAT(refusal({"--surface", grid, "--at", "b.csv"}, ExitStatus::bad_usage), ContainsSubstring("ends in .csv"));
    CHECK_THAT(refusal({"--surface", grid, "--at", "b.csv", "--cell", "1"}, ExitStatus::bad_usage),
               ContainsSubstring("not both"));
    CHECK_THAT(refusal({"--surface", "a.shp"}, ExitStatus::bad_usage),
               ContainsSubstring(".csv, .asc, .tif, .nc, .svg, .irap or .gri"));
    CHECK_THAT(refusal({"--surface", grid, "--faults", folder.path("far.bln"), "-o", folder.path("far.bln")},
                       ExitStatus::bad_usage),
               ContainsSubstring("is the input"));
}

}  // namespace cli_test
