// Reading several fields, and the flags that go with them.
#include "flag_values.hpp"
#include "io/results.hpp"
#include "las_file.hpp"
#include "parts.hpp"
#include "reader/curves.hpp"
#include "reader/nodata.hpp"

#include <faultline/io/csv.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/io/gmt.hpp>

namespace cli_test {
namespace {

ReadOptions two_fields() { return with_columns({"x", "y", "a", "b"}); }

}  // namespace

TEST_CASE("fields: they come in the order of --columns, in any dialect") {
    const std::string text = GENERATE("b,y,c,x,a\n4.5,2,0,1,3\n8,6,0,5,7\n", "b;y;c;x;a\n4,5;2;p;1;3\n8;6;p;5;7\n",
                                      "b y c x a\n4.5  2 0 1 3\n8 6 0 5 7\nTotal 8 0 6 10\n");
    CHECK(numbers_in(text, two_fields()) == Numbers{1, 2, 3, 4.5, 5, 6, 7, 8});
    CHECK(numbers_in(LasFile().bytes(), with_columns({"x", "y", "z", "intensity"})) ==
          Numbers{101, 198, 3, 7, 102, 196, 6, 14});
}

TEST_CASE("fields: a row is skipped only if it lacks them all") {
    const Table table = table_of("x,y,a,b\n1,2,,4\n5,6,7,NaN\n9,9,inf,NA\n,1,2,3\n2,3,-inf,5\n", two_fields());
    CHECK(numbers_of(table) == Numbers{1, 2, lacking, 4, 5, 6, 7, lacking, 2, 3, lacking, 5});
    CHECK(table.skipped.missing == 2);
    CHECK_THAT(refusal_of("x,y,a,b\n1,2,3,4\n5,6,7,eight\n9,10,11,12\n", two_fields()),
               ContainsSubstring("line 3") && ContainsSubstring("column 4 (b)"));
    CHECK_THAT(refusal_of("x,y,a,b\n1,2,3,4\n", with_columns({"x", "y", "a", "3"})),
               ContainsSubstring("twice, column 3 (a)"));
}

TEST_CASE("fields: a code for no data takes only its own field from a row") {
    ReadOptions options = two_fields();
    options.nodata = {77, 88};
    const Table table = table_of("x,y,a,b\n1,2,-9999,4\n2,3,5,77\n3,4,-9999,77\n-9999,5,6,7\n4,6,7,8\n", options);
    CHECK(numbers_of(table) == Numbers{1, 2, lacking, 4, 2, 3, 5, lacking, 4, 6, 7, 8});
    CHECK(table.skipped.nodata == 2);
    REQUIRE(table.warnings.size() == 3);
    CHECK_THAT(table.warnings[1], ContainsSubstring("other fields of 2 rows with a = -9999"));
    CHECK_THAT(table.warnings[2], ContainsSubstring("--nodata 88 matches no"));

    Table blank = table_of("x,y,a,b\n1,2,3,-9999\n4,5,6,-9999\n", two_fields());
    skip_blank_fields(blank, {});
    CHECK(numbers_of(blank) == Numbers{1, 2, 3, lacking, 4, 5, 6, lacking});
}

TEST_CASE("fields: they stay with their rows through blocks, a scratch file and the choice of a layer") {
    std::string text = "horizon,x,y,a,b,c\n";
    Numbers expected;
    for (int i = 1; i <= 15000; ++i) {
        const double x = i + 0.5, b = i % 7 == 0 ? -1e30 : 2 * x;
        text +=
            faultline::detail::io::concatenated(i % 3 == 0 ? "base," : "top,", x, ",1,", -x, ',', b, ',', 3 * x, '\n');
        if (i % 3 != 0) expected.insert(expected.end(), {x, 1, -x, i % 7 == 0 ? lacking : b, 3 * x});
    }
    ReadOptions options = in_small_blocks(2);
    options.columns = {"x", "y", "a", "b", "c"};
    options.layer = "top";
    if (GENERATE(false, true)) options.scratch.held_bytes = 1000;
    CHECK((numbers_in(text, options) == expected));
}

TEST_CASE("fields: curves are read back whatever their fields are called") {
    faultline::Result<double> result = io_test::displacement(io_test::awkward_names());
    if (GENERATE(false, true)) result.faults.clear();
    std::ostringstream csv, gmt, json;
    write_csv(csv, result);
    write_gmt(gmt, result);
    write_geojson(json, result);
    for (const auto& [text, extension] :
         {std::pair(csv.str(), ".csv"), {gmt.str(), ".gmt"}, {json.str(), ".geojson"}}) {
        CAPTURE(extension);
        const Curves curves = parse_curves(text, extension, {}).curves;
        REQUIRE(curves.size() == result.faults.size());
        if (!curves.empty()) CHECK(curves[0].points == support::Points{{0, 0}, {1, 0}, {2, 0}});
    }
}

TEST_CASE("fields: a period is a number or a multiple of pi") {
    CHECK(parse_period("360") == 360);
    CHECK(parse_period("pi") == support::pi);
    for (const char* text : {"2pi", "2*pi", "2 * PI", "2\xCF\x80"}) CHECK(parse_period(text) == 2 * support::pi);
    for (const char* text : {"0", "-1", "-pi", "*pi", "nan", "inf", "", "2*", "wrap"})
        CHECK_THROWS_WITH(parse_period(text), ContainsSubstring("--period takes a positive number"));
}

TEST_CASE("fields: misuse of the flags is named before anything is read") {
    std::string too_many = "1";
    for (int column = 2; column <= 35; ++column) too_many += ',' + std::to_string(column);
    const Arguments two{"--columns", "x,y,a,b"}, paper{"--method", "paper", "--threshold", "1"};
    for (const auto& [arguments, cause] : std::vector<std::pair<Arguments, std::string>>{
             {{"--columns", "x,y,a,b,a"}, "twice"},
             {{"--columns", too_many}, "at most 32 fields, not 33"},
             {{"--vector"}, "--vector needs two fields"},
             {two + Arguments{"--vector", "--period", "1"}, "--vector or --period"},
             {two + paper, "takes one field"},
             {paper + Arguments{"--period", "1"}, "leave out --period"},
             {{"--profiles", "2", "-o", "a.csv"}, "--profiles needs -o FILE.svg"},
             {{"--profiles", "0", "-o", "a.svg"}, "from 1 to 100"}}) {
        const Outcome outcome = run_with(Arguments{"absent.csv"} + arguments);
        CHECK(outcome.status == ExitStatus::bad_usage);
        CHECK_THAT(outcome.err, ContainsSubstring(cause));
    }
}

TEST_CASE("fields: each is named by its column, or else by its place") {
    const Layout layout = table_of("x,y,\"a \"\"b\"\"\",\n1,2,3,4\n", with_columns({"1", "2", "3", "4"})).layout;
    CHECK(layout.field_name(0) == "a \"b\"");
    CHECK(layout.field_name(1) == "f2");
}

TEST_CASE("fields: more of them leave room for fewer samples at once") {
    const Folder folder;
    const Arguments two = write_offsets(folder, 5000);
    const Capacity room{10000, 10000};
    CHECK_THAT(run_with({two[0], two[1], "--columns", "x,y,east"}, "", room).out,
               ContainsSubstring("Faults") && !ContainsSubstring("Tiles"));
    CHECK_THAT(run_with(two, "", room).out, ContainsSubstring("Tiles"));
}

}  // namespace cli_test
