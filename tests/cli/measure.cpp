#include "running.hpp"

namespace cli_test {

TEST_CASE("measure: the throw along a given line has its sign, at once and in tiles") {
    const Folder folder;
    folder.write("lines.csv", "curve,x,y\n1,0.9,0.53\n1,0.1,0.53\n2,0.1,3\n2,0.9,3\n");
    Arguments arguments{"-",  "--measure",           folder.path("lines.csv"), "-o", folder.path("throw.csv"),
                        "-o", folder.path("map.svg")};
    if (GENERATE(false, true)) arguments.insert(arguments.end(), {"--tile", "0.5"});
    const Outcome outcome = run_with(arguments, stepped_survey(2));
    REQUIRE(outcome.status == ExitStatus::success);
    CHECK_THAT(outcome.out, ContainsSubstring("2 from --measure"));
    CHECK_THAT(outcome.err, ContainsSubstring("no throw along 1 curve") && ContainsSubstring("number 2"));
    const Samples left = samples_in(folder, "throw.csv", "f_left"), right = samples_in(folder, "throw.csv", "f_right");
    REQUIRE(left.size() == right.size());
    CHECK(left.size() > 20);
    for (std::size_t k = 0; k < left.size(); ++k) {
        CHECK(left[k].y == Approx(0.53));
        CHECK(left[k].f - right[k].f == Approx(-2).epsilon(0.01));
    }
}

TEST_CASE("measure: curves beside the samples, and flags that judge curves, are refused") {
    const Folder folder;
    folder.write("far.csv", "curve,x,y\n1,500,500\n1,600,500\n");
    const Outcome beside = run_with({"-", "--measure", folder.path("far.csv")}, stepped_survey(2));
    CHECK(beside.status == ExitStatus::bad_data);
    CHECK_THAT(beside.err, ContainsSubstring("far.csv") && ContainsSubstring("coordinates of the samples"));
    CHECK_THAT(run_with({"-", "--measure", "a.csv", "--min-jump", "1"}).err, ContainsSubstring("judges no curve"));
    CHECK_THAT(run_with({"-", "--measure", "a.csv", "--surface", "b.asc"}).err, ContainsSubstring("gives the throw"));
    CHECK(run_with({"-", "--measure", folder.path("far.csv"), "-o", folder.path("far.csv")}).status !=
          ExitStatus::success);
    CHECK_THAT(folder.read("far.csv"), ContainsSubstring("500,500"));
}

}  // namespace cli_test
