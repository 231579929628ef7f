#include "folder.hpp"
#include "running.hpp"

namespace cli_test {

/// A step along y = 0.5 on a unit square, without the samples within `gap` of it. y is written in units of `y_unit`.
inline std::string survey_with_strip(double gap, double y_unit = 1) {
    support::Random random(2);
    std::string text;
    for (int i = 0; i < 2500; ++i) {
        const support::Point p = random.point();
        if (std::abs(p.y() - 0.5) < gap) continue;
        text += faultline::detail::io::concatenated(p.x(), ',', p.y() / y_unit, ',',
                                                    0.1 * p.x() + (p.y() > 0.5 ? 1 : 0), '\n');
    }
    return text;
}

TEST_CASE("program: the summary says when a gap placed a curve, and names the flag") {
    const std::string input = survey_with_strip(0.05);
    CHECK_THAT(
        run_with({"-"}, input).out,
        ContainsSubstring("1 fault in strips without samples, placed along the higher") && ContainsSubstring("--gaps"));
    CHECK_THAT(run_with({"-", "--gaps", "centre"}, input).out, ContainsSubstring("along the middle"));
    CHECK_THAT(run_with({"-", "--gaps", "wall"}, input).out, ContainsSubstring("Faults   none"));
    CHECK_THAT(run_with({"-"}, survey_with_strip(0)).out, !ContainsSubstring("--gaps"));
}

TEST_CASE("program: a sweep gets advice, and with an aspect its curves and breaklines in its own units") {
    const Folder folder;
    const std::string input = survey_with_strip(0, 1e-5);
    CHECK_THAT(run_with({"-", "-q"}, input).err,
               ContainsSubstring("more in y than in x") && ContainsSubstring("--aspect auto"));

    const Outcome outcome = run_with({"-", "--aspect", "auto", "-o", folder.path("a.csv"), "-o", folder.path("a.svg"),
                                      "--breaklines", folder.path("b.csv")},
                                     input);
    CHECK(outcome.err.empty());
    CHECK_THAT(outcome.out, ContainsSubstring("Aspect") && ContainsSubstring("Faults   1\n"));
    CHECK_THAT(folder.read("a.svg"), ContainsSubstring(">100000<") && ContainsSubstring(">0.2<"));
    for (const char* name : {"a.csv", "b.csv"}) {
        const Samples vertices = samples_in(folder, name, "fault");
        CHECK(vertices.size() < 500);
        for (const Sample& vertex : vertices) CHECK_THAT(vertex.y, WithinAbs(5e4, 3e3));
    }
    const Samples edges = samples_in(folder, "b.csv", "fault");
    CHECK_THAT(std::abs(edges.front().y - edges[edges.size() / 2].y), WithinAbs(200, 50));  // a tenth of h
}

TEST_CASE("program: bad gaps and aspects are refused by name") {
    const Arguments flags =
        GENERATE(Arguments{"--gaps", "deep"}, Arguments{"--aspect", "0"}, Arguments{"--aspect", "-2"},
                 Arguments{"--aspect", "nan"}, Arguments{"--aspect", "2", "--lonlat"},
                 Arguments{"--gaps", "wall", "--method", "paper", "--threshold", "1"});
    Arguments arguments{"-"};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    const Outcome outcome = run_with(arguments, stepped_survey(1));
    CHECK(outcome.status == ExitStatus::bad_usage);
    CHECK_THAT(outcome.err, ContainsSubstring(flags.front()));
}

}  // namespace cli_test
