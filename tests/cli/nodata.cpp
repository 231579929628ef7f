#include "reading.hpp"

namespace cli_test {

TEST_CASE("nodata: rows with a missing value are skipped and counted") {
    const Table table = table_of("x,y,f\n,2,3\n1,NaN,3\n1,2,\n#N/A,2,3\n1,2,inf\n4,5,6\n");
    CHECK(table.samples.size() == 1);
    CHECK(table.missing == 5);
    CHECK(table_of("1\t\t3\n4\t5\t6\n7\t8\t\n").missing == 2);
}

TEST_CASE("nodata: a declared code applies to f alone") {
    ReadOptions options;
    options.nodata = {0, -3.4028235e38};
    const std::string text = "0,0,1\n1,2,0\n1,2,-3.4028234663852886e+38\n";
    CHECK(numbers_in(text, options) == Numbers{0, 0, 1});
    CHECK(table_of(text, options).nodata == 2);
    CHECK(table_of(text, options).warnings.empty());
}

TEST_CASE("nodata: a customary code outside the data is skipped with a warning") {
    const std::string code = GENERATE("-9999", "-999.25", "1e+30", "1.70141e+38", "-32768", "-3.4028235e+38");
    const std::string text = "0,0,10\n0,1," + code + "\n1,0," + code + "\n1,1,250\n";
    const Table table = table_of(text);
    CHECK(table.samples.size() == 2);
    CHECK(table.nodata == 2);
    REQUIRE(table.warnings.size() == 1);
    CHECK_THAT(table.warnings[0], StartsWith("skipped 2 rows with f = " + code));

    ReadOptions keep;
    keep.likely_nodata = LikelyNodata::keep;
    CHECK(table_of(text, keep).samples.size() == 4);
}

TEST_CASE("nodata: a customary code within the data is kept with a warning") {
    const Table table = table_of("0,0,-2000\n0,1,-999.25\n1,1,-10\n");
    CHECK(table.samples.size() == 3);
    REQUIRE(table.warnings.size() == 1);
    CHECK_THAT(table.warnings[0], ContainsSubstring("--nodata -999.25"));
}

TEST_CASE("nodata: a coordinate is a code only far from the others") {
    CHECK(table_of("0,0,1\n998,0,1\n999,0,1\n").warnings.empty());
    CHECK(numbers_in("10,0,1\n20,1,1\n-9999,-9999,1\n") == Numbers{10, 0, 1, 20, 1, 1});
}

}  // namespace cli_test
