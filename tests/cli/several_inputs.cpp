#include "las_file.hpp"
#include "parts.hpp"
#include "sources/read_sources.hpp"

namespace cli_test {
namespace {

/// Runs on files named a, b, c and so on, and leaves their folder out of what is said.
Outcome run_on(const std::vector<std::string>& texts, Arguments arguments = {}) {
    const Folder folder;
    std::string name = "a";
    for (const std::string& text : texts) {
        folder.write(name, text);
        arguments.push_back(folder.path(name));
        ++name[0];
    }
    Outcome outcome = run_with(arguments);
    const std::string prefix = folder.path("");
    for (std::string* text : {&outcome.out, &outcome.err}) {
        while (text->find(prefix) != npos) text->erase(text->find(prefix), prefix.size());
    }
    return outcome;
}

std::string las_in(unsigned epsg) {
    LasFile file;
    file.projection = {{34735, geo_keys({{3072, 0, 1, epsg}})}};
    return file.bytes();
}

}  // namespace

TEST_CASE("several inputs: they give the faults of one file in any order") {
    const Folder folder;
    const Arguments parts = write_parts(folder, 3, 2500);
    const Arguments flags = GENERATE(Arguments{}, Arguments{"--lonlat"});
    const auto written = [&](const Arguments& inputs) {
        const Outcome outcome =
            run_with(inputs + flags + Arguments{"-o", folder.path("a.csv"), "-o", folder.path("a.svg")});
        CHECK(outcome.err.empty());
        CHECK_THAT(outcome.out, ContainsSubstring("2500 read") && ContainsSubstring("Faults   1"));
        return Names{folder.read("a.csv"), folder.read("a.svg"), outcome.out};
    };
    const Names forwards = written(parts);
    CHECK(forwards == written({parts.rbegin(), parts.rend()}));
    CHECK(forwards[0] == written({folder.path("all.csv")})[0]);
    CHECK_THAT(forwards[1], ContainsSubstring("3 files: 1 fault in 2500 samples"));
}

TEST_CASE("several inputs: formats may be mixed and may overlap") {
    const Folder folder;
    const Outcome outcome =
        run_on({"y;x;height\n198;101;3\n199;103;3,5\n", las_in(28992)}, {"--points", folder.path("p")});
    CHECK(outcome.err.empty());
    CHECK_THAT(outcome.out, ContainsSubstring("Inputs   2 files") && ContainsSubstring("4 read, 1 repeated site") &&
                                ContainsSubstring("EPSG:28992"));
    CHECK(numbers_in(folder.read("p"), with_columns({"x", "y", "f"})) ==
          Numbers{101, 198, 3, 103, 199, 3.5, 101, 198, 3, 102, 196, 6});
}

TEST_CASE("several inputs: a bad one or a contradiction is an error that names the files") {
    const std::string degrees = "lon,lat,z\n4,52,1\n", metres = "155000,463000,1\n";
    const auto [texts, flags, message] = GENERATE_COPY(table<Names, Arguments, std::string>(
        {{{metres, "1,2,3\n4,5,x\n6,7,8\n", metres}, {}, "b: line 2"},
         {{metres, ""}, {}, "b: "},
         {{las_in(28992), metres, las_in(32631)}, {}, ", but c is in EPSG:32631"},
         {{metres, degrees}, {}, "b has longitude and latitude, but a has x from 155000"},
         {{degrees, las_in(28992)}, {}, "a has longitude and latitude, but b is in EPSG:28992"},
         {{metres, las_in(32631)}, {"--crs", "EPSG:28992"}, "contradicts b, which is in EPSG:32631"},
         {{"4,52,1\n", metres}, {"--lonlat"}, "b: --lonlat needs"},
         {{las_in(28992), las_in(28992)}, {"--class", "9"}, "nor has any other input"}}));
    const Folder folder;
    const Outcome outcome = run_on(texts, flags + Arguments{"-o", folder.path("a.csv")});
    CHECK(outcome.status == ExitStatus::bad_data);
    CHECK_THAT(outcome.err, ContainsSubstring(message));
    CHECK(folder.files() == 0);
}

TEST_CASE("several inputs: a doubt is a warning that names the files") {
    const auto [texts, message] = GENERATE(table<Names, std::string>(
        {{{"x,y,depth\n1,2,3\n", "x,y,twt\n1,3,3\n"},
          "(depth) in a, but column 1 (x), column 2 (y) and column 3 (twt) in b"},
         {{"T,P,f\n1,2,3\n", "P,T,f\n1,3,3\n"}, "the columns differ"},
         {{"4,52,1\n", "155000,463000,1\n"}, "a may be in degrees"},
         {{"1,2,3\n", "1,3,-9999\n1,4,-9999\n"}, "b: there are no samples: every f is -9999"}}));
    const Outcome outcome = run_on(texts);
    CHECK(outcome.status == ExitStatus::success);
    CHECK_THAT(outcome.err, ContainsSubstring(message));
    CHECK(run_on({"4,52,1\n", "400,520,1\n"}).err.empty());
}

TEST_CASE("several inputs: two horizons bring a warning, and two passes over one do not") {
    const auto pass = [](unsigned seed, int samples, double lift) {
        support::Random random(seed);
        std::string text;
        for (int i = 0; i < samples; ++i) {
            const support::Point p = random.point();
            text += faultline::detail::io::concatenated(p.x(), ',', p.y(), ',', waved_step(p.x(), p.y()) + p.y() + lift,
                                                        '\n');
        }
        return text;
    };
    const std::string top = pass(1, 3000, 0), base = pass(2, GENERATE(300, 3000), 5);
    CHECK_THAT(run_on({top, base}).err, ContainsSubstring("a and b cover the same ground"));
    CHECK(run_on({top, base}, {"--layer", "all"}).err.empty());
    CHECK(run_on({top, pass(3, 3000, 0.01)}).err.empty());
}

TEST_CASE("several inputs: warnings that are alike take one line") {
    Names texts;
    while (texts.size() < 20) texts.push_back("1,2,3\n4,5,6\n" + repeated("7,8,-9999\n", 1 + texts.size()));
    CHECK(run_on(texts).err ==
          "faultline: warning: a: skipped 1 row with f = -9999, which looks like a code for no data; --nodata none "
          "keeps such rows (likewise in b, c, d and 16 other files)\n");
    CHECK(run_on({"1,2,3\n", "1,3,3\n1,4,5\n"}, {"--nodata", "5"}).err.empty());
    CHECK(run_on({"1,2,3\n", "1,3,3\n"}, {"--nodata", "5"}).err ==
          "faultline: warning: --nodata 5 matches no value of f in any input\n");
}

TEST_CASE("several inputs: warnings about different values stay apart") {
    const Arguments codes{"--nodata", "5", "--nodata", "7"};
    CHECK_THAT(run_on({"1,2,3\n", "1,3,3\n"}, codes).err,
               ContainsSubstring("--nodata 5 matches no") && ContainsSubstring("--nodata 7 matches no"));
    CHECK(run_on({"1,2,3\n2,2,5\n", "1,3,3\n2,3,7\n"}, codes).err.empty());
}

TEST_CASE("several inputs: none may be an output and standard input is one at most") {
    const Folder folder;
    const Arguments parts = write_parts(folder, 2, 20);
    CHECK_THAT(run_with(parts + Arguments{"-o", parts[1]}).err, ContainsSubstring("part1.csv is the input"));
    CHECK_THAT(run_with({parts[0], "-", parts[1]}, "5,5,5\n").out, ContainsSubstring("21 read"));
    CHECK(run_with({"-", "-"}, "5,5,5\n").status == ExitStatus::bad_usage);
}

TEST_CASE("several inputs: they are dealt by size and a pipe goes to the first") {
    CHECK(deal_files({10, 50, 30, std::nullopt, 20}, 2) == Indices{0, 0, 1, 0, 1});
    CHECK(deal_files({7}, 3) == Indices{0});
}

}  // namespace cli_test
