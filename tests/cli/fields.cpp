// Several fields and wrapped values, from the input to the files.
#include "parts.hpp"

namespace cli_test {
namespace {

void check_column(const Folder& folder, const std::string& column, double expected) {
    CAPTURE(column);
    const Samples vertices = samples_in(folder, "faults.csv", column);
    CHECK(vertices.size() > 20);
    CHECK(vertices[vertices.size() / 2].f == Approx(expected).margin(0.15));
}

/// Four fringes, with a step of 2 along y = 0.5.
std::string fringes() {
    support::Random random(1);
    std::string text;
    for (int i = 0; i < 10000; ++i) {
        const support::Point p = random.point();
        const double phase = std::remainder(25 * p.x() + (p.y() > 0.5 ? 2 : 0), 2 * support::pi);
        text += faultline::detail::io::concatenated(p.x(), ',', p.y(), ',', phase, '\n');
    }
    return text;
}

}  // namespace

TEST_CASE("fields: a displacement gives its opening and its slip, found or measured, at once or in tiles") {
    const Folder folder;
    folder.write("trace.csv", "x,y\n0.1,0.5\n0.9,0.5\n");
    Arguments arguments = write_offsets(folder, 5000) +
                          Arguments{"-o", folder.path("faults.csv"), "-o", folder.path("map.svg"), "--profiles", "1"};
    if (GENERATE(false, true)) arguments = arguments + Arguments{"--tile", "0.5"};
    if (GENERATE(false, true)) arguments = arguments + Arguments{"--measure", folder.path("trace.csv")};
    CAPTURE(arguments);
    const Outcome outcome = run_with(arguments);
    REQUIRE(outcome.status == ExitStatus::success);
    CHECK_THAT(outcome.out, ContainsSubstring("1000 rows without some field") && ContainsSubstring("Faults   1") &&
                                ContainsSubstring("Of east alone: the noise, the pictures") &&
                                ContainsSubstring("opening"));
    check_column(folder, "jump", 5);
    check_column(folder, "opening", 4);
    check_column(folder, "slip", 3);
    CHECK_THAT(folder.read("map.svg"), ContainsSubstring(">slip<") && ContainsSubstring(">east<"));
}

TEST_CASE("fields: the surface and the breaklines are those of the first") {
    const Folder folder;
    folder.write("at.csv", "x,y\n0.5,0.25\n0.5,0.75\n");
    Arguments arguments =
        write_offsets(folder, 5000) + Arguments{"--surface",           folder.path("f.csv"), "--at",
                                                folder.path("at.csv"), "--breaklines",       folder.path("lines.csv")};
    if (GENERATE(false, true)) arguments = arguments + Arguments{"--tile", "0.5"};
    REQUIRE(run_with(arguments).status == ExitStatus::success);
    CHECK(samples_in(folder, "f.csv").at(0).f == Approx(0.1).margin(0.1));
    CHECK(samples_in(folder, "f.csv").at(1).f == Approx(3.1).margin(0.1));
    for (const Sample& vertex : samples_in(folder, "lines.csv", "z"))
        CHECK(std::abs(vertex.f - 1.6) == Approx(1.5).margin(0.3));
}

TEST_CASE("fields: one that is constant or empty is named") {
    const std::string cell = GENERATE(",7\n", ",\n");
    std::string text = "x,y,a,pressure\n";
    std::istringstream rows(stepped_survey(1));
    for (std::string row; std::getline(rows, row);) text += row + cell;
    const Outcome outcome = run_with({"-", "--columns", "x,y,a,pressure"}, text);
    CHECK(outcome.status == ExitStatus::bad_data);
    CHECK_THAT(outcome.err, ContainsSubstring("pressure"));
}

TEST_CASE("fields: fringes bring a warning, and are no faults with a period") {
    const Folder folder;
    CHECK_THAT(run_with({"-", "-q"}, fringes()).err, ContainsSubstring("give --period 2pi"));
    const Outcome outcome = run_with({"-", "--period", "2pi", "-o", folder.path("faults.csv")}, fringes());
    CHECK(outcome.err.empty());
    CHECK_THAT(outcome.out, ContainsSubstring("Faults   1") && ContainsSubstring("from -3.142 to 3.142"));
    check_column(folder, "jump", 2);
}

}  // namespace cli_test
