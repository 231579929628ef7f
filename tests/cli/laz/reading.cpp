#include "../reading.hpp"

#include "../folder.hpp"
#include "../las_file.hpp"
#include "compress.hpp"

namespace cli_test {

TEST_CASE("laz: it gives the points of its LAS, from a pipe and from a file") {
    const auto [version, format] =
        GENERATE(table<unsigned, unsigned>({{1, 0}, {2, 3}, {3, 5}, {4, 1}, {4, 6}, {4, 8}}));
    CAPTURE(version, format);
    LasFile las{version, format, {{34735, geo_keys({{1024, 0, 1, 1}, {3072, 0, 1, 28992}})}}, {}};
    las.second_class = format < 6 ? 6 : 64;
    const std::string laz = as_laz(las.bytes(), 40);
    const Folder folder;
    folder.write("cloud.laz", laz);
    Numbers expected;
    for (int pass = 0; pass < 40; ++pass) expected.insert(expected.end(), {101, 198, 3, 102, 196, 6});
    for (const Table& table : {table_of(laz), read_file(folder.path("cloud.laz"), {})}) {
        CHECK(numbers_of(table) == expected);
        CHECK(table.skipped.withheld == 40);
        CHECK(table.crs.name == "EPSG:28992");
        CHECK(table.warnings.empty());
    }
    ReadOptions options = with_columns({"x", "y", "intensity"});
    options.classes = {las.second_class};
    CHECK(numbers_in(as_laz(las.bytes()), options) == Numbers{102, 196, 14});
}

TEST_CASE("laz: a record after the points is read") {
    const LasFile las{4, 6, {}, {{34735, geo_keys({{1024, 0, 1, 1}, {3072, 0, 1, 28992}})}}};
    const std::string plain = LasFile{4, 6, {}, {}}.bytes();
    std::string laz = as_laz(plain);
    laz.replace(235, 12, little_endian(laz.size(), 8) + little_endian(1, 4));
    CHECK(table_of(laz + las.bytes().substr(plain.size())).crs.name == "EPSG:28992");
}

TEST_CASE("laz: a file that is cut off, miscounted or damaged is refused") {
    const std::string laz = as_laz(LasFile().bytes(), 40);
    const auto points = std::size_t(unsigned_at(laz, 96, 4)), end = std::size_t(unsigned_at(laz, points, 8));
    for (std::size_t size = 4; size < end; size += 7)
        CHECK_THAT(refusal_of(laz.substr(0, size)), ContainsSubstring("cut off"));
    for (const unsigned count : {60U, 100000U})
        CHECK_THAT(refusal_of(std::string(laz).replace(107, 4, little_endian(count, 4))),
                   StartsWith("the LAZ file is"));
    CHECK_THAT(refusal_of(std::string(laz).replace(227 + 54 + 33, 1, "\7")), ContainsSubstring("a part of that"));
    CHECK_THAT(refusal_of(std::string(laz).replace(227 + 54, 1, "\3")), ContainsSubstring("does not suit"));
    CHECK_THAT(refusal_of(std::string(laz).replace(end + 7, 1, "\x7F")), ContainsSubstring("table of its chunks"));
    CHECK_THAT(refusal_of(LasFile().bytes().replace(104, 1, "\x80")), ContainsSubstring("lacks the record"));
}

TEST_CASE("laz: points beyond the bounds of the header bring a warning") {
    std::string bounds;
    for (const double limit : {102.0, 101.0, 198.0, 190.0, 9.0, 3.0}) bounds += little_endian(limit);
    CHECK_THAT(table_of(as_laz(LasFile().bytes()).replace(179, bounds.size(), bounds)).warnings.at(0),
               ContainsSubstring("1 point beyond the bounds"));
}

}  // namespace cli_test
