#include "las_file.hpp"
#include "reading.hpp"

namespace cli_test {

TEST_CASE("las: every version and format gives the same points") {
    const auto [version, format] =
        GENERATE(table<unsigned, unsigned>({{0, 1}, {1, 0}, {2, 3}, {3, 5}, {4, 1}, {4, 6}, {4, 10}, {5, 6}}));
    CAPTURE(version, format);
    const std::string file = LasFile{version, format, {}, {}}.bytes();
    const Table table = table_of(file);
    CHECK(numbers_of(table) == Numbers{101, 198, 3, 102, 196, 6});
    CHECK(table.skipped.withheld == (version == 0 ? 0 : 1));
    CHECK(table.warnings.empty());

    ReadOptions options = with_columns({"x", "y", "intensity"});
    options.classes = {6};
    CHECK(numbers_in(file, options) == Numbers{102, 196, 14});
    CHECK(table_of(file, options).skipped.unselected == 1);
}

TEST_CASE("las: a class that is not there is named") {
    ReadOptions options;
    options.classes = {9};
    CHECK_THAT(refusal_of(LasFile().bytes(), options), EndsWith("which are 2, 6"));
    CHECK_THAT(refusal_of("1,2,3\n", options), ContainsSubstring("--class needs a LAS"));
    options.classes = {2, 9};
    CHECK(table_of(LasFile().bytes(), options).warnings == Names{"no point is of class 9"});
}

TEST_CASE("las: points that are classed as noise are read only on request") {
    LasFile file{4, GENERATE(1U, 6U), {}, {}};
    file.second_class = GENERATE(7U, 18U);
    CHECK(numbers_in(file.bytes()) == Numbers{101, 198, 3});
    CHECK(table_of(file.bytes()).skipped.noise == 1);
    ReadOptions options;
    options.classes = {file.second_class};
    CHECK(numbers_in(file.bytes(), options) == Numbers{102, 196, 6});
}

TEST_CASE("las: a file that is cut off anywhere is refused") {
    const std::string file = LasFile{4, 6, {{7, "other"}}, {{8, "later"}}}.bytes();
    for (std::size_t size = 4; size < file.size(); ++size) {
        CHECK_THAT(refusal_of(file.substr(0, size)), ContainsSubstring("cut off"));
    }
}

TEST_CASE("las: a damaged header is refused with the cause") {
    const auto changed = [](std::size_t offset, const std::string& field) {
        return refusal_of(LasFile().bytes().replace(offset, field.size(), field));
    };
    CHECK_THAT(changed(104, "\x83"), ContainsSubstring("LAZ") && ContainsSubstring("LASzip"));
    CHECK_THAT(changed(25, "\7"), ContainsSubstring("LAS 1.7"));
    CHECK_THAT(changed(105, "\5"), ContainsSubstring("5 bytes"));
    CHECK_THAT(changed(96, "\5"), ContainsSubstring("overlap"));
    CHECK_THAT(changed(131, little_endian(0.0)), ContainsSubstring("scale"));
    CHECK_THAT(changed(107, little_endian(0, 4)), ContainsSubstring("no points"));
    CHECK_THAT(changed(107, little_endian(0xFFFFFFFF, 4)), ContainsSubstring("cut off"));
}

TEST_CASE("las: points beyond the count in the header bring a warning") {
    CHECK_THAT(table_of(LasFile().bytes() + LasFile().bytes()).warnings.at(0), ContainsSubstring("not read"));
}

TEST_CASE("las: a code among the keys names the reference system") {
    const LasFile file{2, 0, {{34735, geo_keys({{1024, 0, 1, 1}, {3072, 0, 1, 28992}})}}, {}};
    CHECK(table_of(file.bytes()).crs.name == "EPSG:28992");
    const LasFile in_feet{2, 0, {{34735, geo_keys({{1024, 0, 1, 1}, {3072, 0, 1, 28992}, {3076, 0, 1, 9002}})}}, {}};
    CHECK(table_of(in_feet.bytes()).crs.name.empty());
    CHECK_THAT(table_of(LasFile{2, 0, {{2112, "nonsense"}}, {}}.bytes()).warnings.at(0), ContainsSubstring("--crs"));
}

}  // namespace cli_test
