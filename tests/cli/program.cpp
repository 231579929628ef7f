#include "folder.hpp"
#include "progress_bar.hpp"
#include "running.hpp"

namespace cli_test {

TEST_CASE("program: a step is found and written in every format") {
    const Folder folder;
    folder.write("in.csv", "east,north,depth\n" + stepped_survey(1) + "1,1,\n");
    Arguments arguments{folder.path("in.csv"), "--crs", "EPSG:28992", "--points", folder.path("points.csv")};
    for (const char* name : {"a.geojson", "a.csv", "a.bln", "a.gmt", "a.SVG"}) {
        arguments.insert(arguments.end(), {"-o", folder.path(name)});
    }
    const Outcome outcome = run_with(arguments);
    REQUIRE(outcome.err.empty());
    CHECK(outcome.status == ExitStatus::success);
    CHECK_THAT(outcome.out, ContainsSubstring("f = column 3 (depth)") && ContainsSubstring("2500 read") &&
                                ContainsSubstring("1 row with an empty") && ContainsSubstring("Faults   1\n"));
    CHECK_THAT(folder.read("a.geojson"), ContainsSubstring("EPSG::28992") && ContainsSubstring(R"("kind":"jump")"));
    CHECK_THAT(folder.read("a.bln"), ContainsSubstring("\"jump 1\""));
    CHECK_THAT(folder.read("a.gmt"), ContainsSubstring("@D1|jump"));
    CHECK_THAT(folder.read("a.SVG"), ContainsSubstring("in.csv: 1 fault in 2500 samples"));
    for (const Sample& vertex : samples_in(folder, "a.csv", "f_left")) {
        CHECK_THAT(vertex.y, WithinAbs(0.5, 0.03));
        CHECK_THAT(vertex.f, WithinAbs(1 + 0.1 * vertex.x, 0.02));
    }
    CHECK_THAT(folder.read("points.csv"), StartsWith("x,y,f,indicator,flagged\n") && ContainsSubstring(",1\n"));
    CHECK(numbers_in(folder.read("points.csv")) == numbers_in(stepped_survey(1)));
}

TEST_CASE("program: a fault across the date line is one curve in degrees") {
    const Folder folder;
    const std::string input = "lon,lat,z\n" + stepped_survey(1, 179.5);
    CHECK_THAT(run_with({"-", "--quiet"}, input).err, ContainsSubstring("--lonlat"));

    const Outcome outcome = run_with({"-", "--lonlat", "--min-length", "100000", "-o", folder.path("a.csv")}, input);
    CHECK(outcome.err.empty());
    CHECK_THAT(outcome.out, ContainsSubstring("Faults   1, lengths in metres"));
    const Samples curve = samples_in(folder, "a.csv", "fault");
    CHECK_THAT(curve.front().x, WithinAbs(179.5, 0.05));
    CHECK_THAT(curve.back().x, WithinAbs(180.5, 0.05));
    CHECK_THAT(curve[curve.size() / 2].y, WithinAbs(0.5, 0.03));
}

TEST_CASE("program: with no fault, the summary says only what would have been found") {
    const auto summary = [](const std::string& flag, const std::string& value) {
        return run_with({"-", flag, value}, stepped_survey(1)).out;
    };
    CHECK_THAT(summary("--min-jump", "5"), ContainsSubstring("none; a sharp fault across the survey") &&
                                               ContainsSubstring("about 5 or") && ContainsSubstring("wide"));
    CHECK_THAT(summary("--finest-scale", "10"), ContainsSubstring("none, because --finest-scale is too large"));
    CHECK_THAT(summary("--max-width", "0"), ContainsSubstring("Faults   1\n"));
}

TEST_CASE("program: a geographic system turns on degrees") {
    const Outcome outcome = run_with({"-", "--crs", "EPSG:4326"}, stepped_survey(1, 10));
    CHECK_THAT(outcome.out, ContainsSubstring("Faults   1, lengths in metres"));
    CHECK_THAT(run_with({"-", "-q", "--crs", "EPSG:4326"}, "5,52,1\n").err, ContainsSubstring("in metres"));
    CHECK(run_with({"-", "--crs", "EPSG:4326", "--lonlat"}, "5,52,1\n").err.empty());

    const Outcome world = run_with({"-", "--crs", "EPSG:4326"}, "0,0,1\n10,0,1\n20,5,1\n170,0,2\n");
    CHECK(world.status == ExitStatus::success);
    CHECK_THAT(world.err, ContainsSubstring("hemisphere"));
    CHECK_THAT(run_with({"-", "--crs", "EPSG:4326"}, "155000,463000,1\n").err, ContainsSubstring("contradicts"));
}

TEST_CASE("program: a system with a vertical code is named whole") {
    const Folder folder;
    const std::string curves = folder.path("a.geojson");
    CHECK(run_with({"-", "--crs", "EPSG:26910+5703", "-o", curves}, "500000,4100000,1\n").err.empty());
    CHECK_THAT(folder.read("a.geojson"), ContainsSubstring("urn:ogc:def:crs,crs:EPSG::26910,crs:EPSG::5703"));
    CHECK(run_with({"-", "--crs", "EPSG:26910+"}).status == ExitStatus::bad_usage);
}

TEST_CASE("program: no control character of a name reaches the terminal") {
    const Folder folder;
    CHECK_THAT(run_with({"a\x1b[31m\rb"}).err, ContainsSubstring("a [31m b"));
    CHECK_THAT(run_with({"-", "--\x1b"}).err, !ContainsSubstring("\x1b"));
    if constexpr (!os::is_windows) {
        CHECK_THAT(run_with({"-", "-o", folder.path("a\x1b.bln")}, "1,2,3\n").out, ContainsSubstring("a .bln"));
    }
}

TEST_CASE("program: projected GeoJSON without a system brings a warning") {
    const Folder folder;
    const std::string output = folder.path("a.geojson");
    CHECK_THAT(run_with({"-", "-q", "-o", output}, "155000,463000,1\n").err, ContainsSubstring("give --crs"));
    CHECK(run_with({"-", "-o", output, "--crs", "EPSG:28992"}, "155000,463000,1\n").err.empty());
    CHECK(run_with({"-", "-o", output, "--lonlat"}, "5,52,1\n").err.empty());
}

TEST_CASE("program: breaklines are written at the height of each side") {
    const Folder folder;
    run_with({"-", "--breaklines", folder.path("a.csv"), "--breaklines", folder.path("a.bln")}, stepped_survey(1));
    CHECK_THAT(folder.read("a.csv"), StartsWith("fault,edge,x,y,z\n1,top,"));
    ReadOptions options = with_columns({"x", "y", "z"});
    options.layer = GENERATE("top", "foot");
    const Samples line = table_of(folder.read("a.csv"), options).samples.all();
    for (const Sample& vertex : line) {
        CHECK_THAT(vertex.f, WithinAbs((options.layer == "top" ? 1 : 0) + 0.1 * vertex.x, 0.02));
    }
    CHECK_THAT(folder.read("a.bln"), ContainsSubstring(faultline::detail::io::concatenated(
                                         line.size(), ",1\n", line[0].x, ',', line[0].y, ',', line[0].f, '\n')));
}

TEST_CASE("program: a wild value is listed as a spike") {
    const Folder folder;
    run_with({"-", "--spikes", folder.path("spikes.csv")}, stepped_survey(1) + "0.25,0.125,50\n");
    CHECK_THAT(folder.read("spikes.csv"), StartsWith("x,y,f\n") && ContainsSubstring("\n0.25,0.125,50\n"));
}

TEST_CASE("program: finding nothing is a success with a reason") {
    CHECK_THAT(run_with({"-", "--min-jump", "2"}, stepped_survey(1)).out, ContainsSubstring("jump of about 2 or more"));
    std::string line;
    std::string flat;
    for (int i = 0; i < 400; ++i) {
        line += faultline::detail::io::concatenated(i, ',', 2 * i, ',', i % 7, '\n');
        flat += faultline::detail::io::concatenated(i % 20, ',', i / 20, ",5\n");
    }
    const auto [input, reason] = GENERATE_COPY(table<std::string, std::string>({{"1,2,3\n", "too few"},
                                                                                {repeated("1,2,3\n", 100), "too few"},
                                                                                {line, "one line"},
                                                                                {flat, "same everywhere"}}));
    const Folder folder;
    const Outcome outcome = run_with({"-", "-o", folder.path("a.geojson"), "-o", folder.path("a.svg")}, input);
    CHECK(outcome.status == ExitStatus::success);
    CHECK_THAT(outcome.out, ContainsSubstring(reason));
    CHECK(folder.read("a.geojson") == "{\"type\":\"FeatureCollection\",\"features\":[\n]}\n");
}

TEST_CASE("program: bad data exits with 1 and writes nothing") {
    const Folder folder;
    const Outcome damaged = run_with({"-", "-o", folder.path("a.svg")}, "1,2,3\n4,5,x\n6,7,8\n");
    CHECK(damaged.status == ExitStatus::bad_data);
    CHECK_THAT(damaged.err, StartsWith("faultline: standard input: line 2: "));
    CHECK(folder.files() == 0);
    CHECK_THAT(run_with({folder.path("absent.csv")}).err, ContainsSubstring("absent.csv: cannot be opened"));
    CHECK_THAT(run_with({folder.path(".")}).err, ContainsSubstring("folder"));
}

TEST_CASE("program: bad usage exits with 2 and names the flag") {
    Arguments arguments =
        GENERATE(Arguments{"--colour"}, Arguments{"-o", "a.doc"}, Arguments{"--breaklines", "a.svg"},
                 Arguments{"--polygons", "a.tif"}, Arguments{"--junctions", "a.bln"}, Arguments{"--class", "256"},
                 Arguments{"--method", "best"}, Arguments{"--method", "paper"}, Arguments{"--threshold", "1"},
                 Arguments{"--threshold", "0", "--method", "paper"},
                 Arguments{"--kinds", "crease", "--method", "paper", "--threshold", "1"}, Arguments{"--kinds", "cliff"},
                 Arguments{"--min-jump", "-1"}, Arguments{"--min-length", "nan"}, Arguments{"--finest-scale", "-1"},
                 Arguments{"--method", "paper", "--threshold", "1", "--max-width", "3"}, Arguments{"--noise", "1m"},
                 Arguments{"--threads", "-2"}, Arguments{"--columns", "1,2"}, Arguments{"--columns", "0,1,2"},
                 Arguments{"--columns", "1,1,2"}, Arguments{"--nodata", "lots"}, Arguments{"--crs", "WGS84"},
                 Arguments{"--decimal", "dot"}, Arguments{"--min-jump", "1", "--min-jump", "2"});
    const std::string flag = arguments.front();
    arguments.insert(arguments.begin(), "-");
    const Outcome outcome = run_with(arguments, "1,2,3\n");
    CAPTURE(arguments);
    CHECK(outcome.status == ExitStatus::bad_usage);
    CHECK_THAT(outcome.err, ContainsSubstring(flag));
}

TEST_CASE("program: quiet still warns and codes for no data may repeat") {
    const std::string input = "0,0,1\n0,1,-9999\n1,0,-5\n1,1,-6\n";
    const Outcome outcome = run_with({"--quiet", "-"}, input);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, StartsWith("faultline: warning: skipped 1 row with f = -9999"));
    CHECK_THAT(run_with({"--nodata", "-5", "--nodata", "-9999", "-"}, input).out, ContainsSubstring("2 read"));
    CHECK_THAT(run_with({"--nodata", "none", "-"}, input).out, ContainsSubstring("4 read"));
}

TEST_CASE("program: help has examples and no input is bad usage") {
    const Outcome help = run_with({"--help"});
    CHECK(help.status == ExitStatus::success);
    CHECK_THAT(help.out, ContainsSubstring("Examples:") && ContainsSubstring("--min-jump"));
    CHECK(run_with({}).status == ExitStatus::bad_usage);
}

TEST_CASE("program: the progress bar waits for its time and erases itself") {
    std::ostringstream early;
    ProgressBar(early, (ProgressBar::Clock::time_point::max)()).show(0.5, "reading");
    CHECK(early.str().empty());

    std::ostringstream late;
    ProgressBar(late, (ProgressBar::Clock::time_point::min)()).show(0.5, "reading");
    CHECK_THAT(late.str(), ContainsSubstring("#.") && ContainsSubstring("] 50% reading") && EndsWith("    \r"));
}

}  // namespace cli_test
