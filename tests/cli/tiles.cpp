#include "parts.hpp"

#if __has_include(<sys/resource.h>)
#include <sys/resource.h>
#include <csignal>
#endif

namespace cli_test {
namespace {

void check_waved_step(const Samples& curve) {
    CHECK(std::abs(curve.front().x - curve.back().x) > 0.95);
    for (const Sample& vertex : curve) {
        CHECK(vertex.f == 1);
        CHECK_THAT(vertex.y, WithinAbs(wave_at(vertex.x), 0.015));
    }
}

}  // namespace

TEST_CASE("tiles: a fault comes whole through the seams and every output works") {
    const Folder folder, scratch;
    const Arguments flags = GENERATE(Arguments{"--tile", "0.55"}, Arguments{"--tile", "61000", "--lonlat"});
    const Outcome outcome =
        run_with(write_parts(folder, 3, 10000) + flags +
                 Arguments{"--scratch", scratch.path(""), "-o", folder.path("a.csv"), "-o", folder.path("a.svg"),
                           "--points", folder.path("points.csv"), "--spikes", folder.path("spikes.csv")});
    REQUIRE(outcome.err.empty());
    CHECK_THAT(outcome.out, ContainsSubstring("Tiles    4 of side") && ContainsSubstring("Faults   1"));
    check_waved_step(samples_in(folder, "a.csv", "fault"));
    CHECK_THAT(folder.read("a.svg"), ContainsSubstring("1 fault in 10000 samples"));
    CHECK(samples_in(folder, "points.csv", "indicator").size() == 10000);
    const Samples spikes = samples_in(folder, "spikes.csv");
    CHECK(std::count_if(spikes.begin(), spikes.end(), [](const Sample& spike) { return spike.f == 50; }) == 3);
    CHECK(scratch.files() == 0);
}

TEST_CASE("tiles: a side that puts more in one than memory holds is refused") {
    const Folder folder;
    const Outcome outcome = run_with(write_parts(folder, 1, 3000) + Arguments{"--tile", "5"}, "", {2000, 0, 2000});
    CHECK(outcome.status != ExitStatus::success);
    CHECK_THAT(outcome.err,
               ContainsSubstring("would hold 3000 samples, but there is room for 800"));  // beside the threads
}

TEST_CASE("tiles: they are taken once the samples are too many for one search") {
    const Folder folder;
    const Arguments arguments = write_parts(folder, 2, 10000) + Arguments{"-o", folder.path("a.csv")};
    CHECK_THAT(run_with(arguments, "", {10000, 0}).out, ContainsSubstring("Faults   1") && !ContainsSubstring("Tiles"));
    CHECK_THAT(run_with(arguments, "", {6000, 0}).out, ContainsSubstring("Tiles    4\n"));
    check_waved_step(samples_in(folder, "a.csv", "fault"));
    CHECK_THAT(run_with(arguments + Arguments{"--points", folder.path("p.csv")}, "", {6000, 9999}).err,
               ContainsSubstring("--points") && ContainsSubstring("9999 of the 10000"));
}

TEST_CASE("tiles: the surface is as good as in one piece") {
    const Folder folder;
    write_parts(folder, 1, 40000, 0.002);
    std::string wave = "x,y\n";
    for (int i = -1; i <= 201; ++i)
        wave += faultline::detail::io::concatenated(i / 200.0, ',', wave_at(i / 200.0), '\n');
    folder.write("own.csv", wave);
    const Arguments flags =
        GENERATE(false, true) ? Arguments{"--aspect", "2", "--faults", folder.path("own.csv")} : Arguments{};
    const auto surface = [&](const Arguments& more) {
        const Arguments arguments{folder.path("all.csv"), "--cell", "0.005", "--surface", folder.path("f.csv")};
        REQUIRE(run_with(arguments + flags + more).status == ExitStatus::success);
        return samples_in(folder, "f.csv");
    };
    const auto errors_of = [](const Samples& nodes) {
        Numbers errors;
        for (const Sample& node : nodes) {
            const bool is_clear = std::abs(node.y - wave_at(node.x)) > 0.02;
            if (is_clear) errors.push_back(std::abs(node.f - waved_step(node.x, node.y)));
        }
        std::sort(errors.begin(), errors.end());
        return errors;
    };
    const Numbers whole = errors_of(surface({})), tiled = errors_of(surface({"--tile", "0.6"}));
    CHECK_THAT(double(tiled.size()), WithinRel(double(whole.size()), 0.002));
    CHECK(tiled[tiled.size() / 2] < 1.1 * whole[whole.size() / 2]);
    CHECK(tiled.back() < 2 * whole.back());
}

TEST_CASE("tiles: sites keep their order and level ground has a surface") {
    const Folder folder;
    std::string level;
    for (int i = 0; i < 400; ++i) level += faultline::detail::io::concatenated(i % 20, ',', i / 20, ",5\n");
    const Arguments arguments{"-", "--tile", "100", "--surface", folder.path("f.csv")};
    CHECK_THAT(run_with(arguments, level).out, ContainsSubstring("20 by 20 cells of 1"));
    CHECK_THAT(run_with(arguments + Arguments{"--cell", "1e-7"}, level).err, ContainsSubstring("give a larger --cell"));
    folder.write("at.csv", "x,y\n3,4\n50,1\n,2\n1,1\n");
    run_with(arguments + Arguments{"--at", folder.path("at.csv")}, level);
    CHECK(folder.read("f.csv") == "x,y,f\n3,4,5\n50,1,nan\nnan,2,nan\n1,1,5\n");
}

TEST_CASE("tiles: a bad length or folder is refused") {
    CHECK(run_with({"-", "--tile", "0"}).status == ExitStatus::bad_usage);
    CHECK_THAT(run_with({"-", "--tile", "1e-9"}, stepped_survey(1)).err, ContainsSubstring("is too small for samples"));
    CHECK_THAT(run_with({"-", "--scratch", "no such folder"}).err, ContainsSubstring("scratch file in no such folder"));
}

#ifdef RLIMIT_FSIZE
TEST_CASE("tiles: a full disk is an error that names the folder and leaves nothing") {
    const Folder folder;
    const rlim_t room = GENERATE(1000, 70000);  // for neither the samples nor the tiles, or for the samples alone
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{room, before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
    const Outcome outcome =
        run_with({"-", "--tile", "2", "--scratch", folder.path(""), "-o", folder.path("a.bln")}, stepped_survey(1));
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    CHECK(outcome.status == ExitStatus::bad_data);
    CHECK_THAT(outcome.err, StartsWith("faultline: cannot write a scratch file in " + folder.path("")));
    CHECK(folder.files() == 0);
}
#endif

}  // namespace cli_test
