// Irap grids, read and written.
#include "bytes.hpp"
#include "output/irap_grid.hpp"
#include "running.hpp"

namespace cli_test {
namespace {

/// 3 by 2 nodes, 10 and 20 apart from (100, 200), of which the second is undefined.
std::string irap_text(const std::string& degrees = "0", const std::string& values = "1 9999900.0 3 4\n5 6\n") {
    return "-996 2 10 20\n100 120 200 220\n3 " + degrees + " 100 200\n0 0 0 0 0 0 0\n" + values;
}

template <class... Words>
std::string fortran_record(Words... words) {
    std::string bytes;
    const auto length = std::int32_t(4 * sizeof...(words));
    append_big_endian(bytes, length);
    (append_big_endian(bytes, words), ...);
    append_big_endian(bytes, length);
    return bytes;
}

std::string irap_binary_header() {
    return fortran_record(-996, 2, 100.F, 120.F, 200.F, 220.F, 10.F, 20.F) + fortran_record(3, 0.F, 100.F, 200.F) +
           fortran_record(0, 0, 0, 0, 0, 0, 0);
}

Numbers irap_nodes() { return {100, 200, 1, 120, 200, 3, 100, 220, 4, 110, 220, 5, 120, 220, 6}; }

Raster irap_raster() {
    Raster raster{{{100, 220}, {10, -20}, 3, 2}, Raster::Values(2, 3)};
    raster.values << 4, 5, 6, 1, NAN, 3;
    return raster;
}

std::string as_irap(const Raster& raster, IrapEncoding encoding) {
    std::ostringstream out;
    write_irap_grid(out, raster, encoding);
    return out.str();
}

}  // namespace

TEST_CASE("irap: text and binary give the defined nodes, however they are broken into lines or records") {
    std::string wide = "\xFF\xFE";
    for (const char c : irap_text()) wide += {c, '\0'};
    const std::string file =
        GENERATE_COPY(irap_text(), wide, "\xEF\xBB\xBF! a note\r\n" + irap_text("0", "1\r\n1e30\r\n\r\n3\t4 5 6"),
                      irap_binary_header() + fortran_record(1.F, 1e30F, 3.F, 4.F) + fortran_record(5.F, 6.F));
    const Table table = table_of(file);
    CHECK(numbers_of(table) == irap_nodes());
    CHECK(table.skipped.nodata == 1);
    CHECK(table.warnings.empty());
}

TEST_CASE("irap: a grid is turned anticlockwise about its first node") {
    const Sample last = table_of(irap_text("30")).samples.back();
    CHECK(std::abs(last.x - (100 + 10 * std::sqrt(3) - 10)) < 1e-12);
    CHECK(std::abs(last.y - (200 + 10 + 10 * std::sqrt(3))) < 1e-12);
    CHECK(table_of(irap_text().replace(10, 2, "-20")).samples.back().y == 180);
    CHECK_THAT(table_of("-996 1 1 1\n5 6 5 5\n2 30 0 0\n0 0 0 0 0 0 0\n1 2\n").warnings.at(0),
               ContainsSubstring("another centre"));
}

TEST_CASE("irap: a damaged grid is refused with the cause") {
    CHECK_THAT(refusal_of(irap_text("0", "1 2 3 4 5\n")), ContainsSubstring("5 values for the 3 by 2 nodes"));
    CHECK_THAT(refusal_of(irap_text("0", "1 2 3 4 5 6 7\n")), ContainsSubstring("more values"));
    CHECK_THAT(refusal_of(irap_text("0", "1 2 3\n4 5,5 6\n")), StartsWith("line 6: \"5,5\""));
    CHECK_THAT(refusal_of(irap_text("0", repeated("9999900 ", 6))), ContainsSubstring("every node"));
    CHECK_THAT(refusal_of(irap_text().replace(5, 1, "-2")), ContainsSubstring("counts -2"));
    CHECK_THAT(refusal_of(irap_text().replace(7, 2, "0")), ContainsSubstring("a step is zero"));
    CHECK_THAT(refusal_of(irap_text(), with_columns({"y", "x", "z"})), ContainsSubstring("x,y"));
    std::string binary = as_irap(irap_raster(), IrapEncoding::binary);
    for (std::size_t size = 8; size < binary.size(); ++size)
        CHECK_THAT(refusal_of(binary.substr(0, size)), ContainsSubstring("cut off"));
    binary.back() = 8;
    CHECK_THAT(refusal_of(binary), ContainsSubstring("length of a record"));
}

TEST_CASE("irap: a grid is written from the south, with a record for each row") {
    CHECK(as_irap(irap_raster(), IrapEncoding::binary) ==
          irap_binary_header() + fortran_record(1.F, 1e30F, 3.F) + fortran_record(4.F, 5.F, 6.F));
    CHECK(as_irap(irap_raster(), IrapEncoding::text) ==
          "-996 2 10.0 20.0\n100.0 120.0 200.0 220.0\n3 0.0 100.0 200.0\n0 0 0 0 0 0 0\n"
          "1.0 9999900.0 3.0 4.0 5.0 6.0\n");
}

TEST_CASE("irap: what a grid cannot hold is said") {
    Raster raster = irap_raster();
    CHECK(irap_grid_doubts(raster, IrapEncoding::binary).empty());
    raster.grid = {{500000.1, 6000000.2}, {0.5, -0.5}, 3, 2};
    CHECK_THAT(irap_grid_doubts(raster, IrapEncoding::binary).at(0), ContainsSubstring("by 0.4 of a cell"));
    CHECK(irap_grid_doubts(raster, IrapEncoding::text).empty());
    raster.values(0, 0) = 2e7;
    CHECK_THROWS_WITH(irap_grid_doubts(raster, IrapEncoding::text), ContainsSubstring("undefined node"));
}

TEST_CASE("irap: a surface reads back as its table does") {
    const Folder folder;
    REQUIRE(run_with({"-", "--cell", "0.125", "--surface", folder.path("a.csv"), "--surface", folder.path("a.irap"),
                      "--surface", folder.path("a.gri")},
                     stepped_survey(1))
                .status == ExitStatus::success);
    Samples expected = samples_in(folder, "a.csv");
    std::stable_sort(expected.begin(), expected.end(), [](const Sample& a, const Sample& b) { return a.y < b.y; });
    const auto holds = [&](const char* name, double tolerance) {
        const Samples read = samples_in(folder, name, "z");
        return std::equal(read.begin(), read.end(), expected.begin(), expected.end(), [&](Sample a, Sample b) {
            return a.x == b.x && a.y == b.y && std::abs(a.f - b.f) <= tolerance;
        });
    };
    CHECK(holds("a.irap", 1e-15));
    CHECK(holds("a.gri", 1e-7));
}

}  // namespace cli_test
