#include "input/formats.hpp"
#include "las_file.hpp"
#include "reading.hpp"

#ifdef FAULTLINE_ZLIB
#include <zlib.h>
#endif

namespace cli_test {

TEST_CASE("formats: a grid in text is never taken for a table") {
    const std::string start =
        GENERATE(as<std::string>{},  //
                 "ncols 3\nnrows 1\n", "\xEF\xBB\xBF  NCOLS\t3\r\n", "north: 5\nsouth: 0\n", "DSAA\n3 3\n",
                 "! made by hand\n@grid HEADER, GRID, 3\n", "#POINTS\n3\n#ROWS\n1\n#GRID\n");
    CAPTURE(start);
    CHECK(identify(start + "1 2 3\n", ".txt").reader == Reader::gdal);
}

TEST_CASE("formats: a table that only resembles another format stays a table") {
    const std::string start =
        GENERATE(as<std::string>{},  //
                 "ncols,y,f\n", "north east z\n", "@wells HEADER, POINT, 80\n", "CDF y z\n", "-996 1 2\n", "0\n");
    CAPTURE(start);
    CHECK(identify(start + "1 2 3\n", ".flt").reader == Reader::table);
}

TEST_CASE("formats: one that is not read is refused with advice") {
    using namespace std::string_literals;
    CHECK_THAT(refusal_of("FSASCI 0 1 COMPUTED 0 1E30\n1 2 3 4 5\n"), ContainsSubstring("CPS-3"));
    CHECK_THAT(refusal_of("<?xml version=\"1.0\"?>\n1 2 3\n"), ContainsSubstring("ogr2ogr"));
    CHECK_THAT(refusal_of("\xFD\x37zXZ\0"s), ContainsSubstring("xz -dc"));
    CHECK_THROWS_WITH(read_file("/vsimem/dem.tif", {}), ContainsSubstring("only local files"));
}

#ifdef FAULTLINE_ZLIB
namespace {

std::string gzipped(std::string text) {
    z_stream stream{};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, text.size()), '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

}  // namespace

TEST_CASE("formats: gzip is undone over all its members") {
    std::string text;
    for (int i = 0; i < 40000; ++i) text += std::to_string(i) + ".5,2," + std::to_string(i * 7919 % 997) + '\n';
    CHECK(numbers_in(gzipped(text) + gzipped("4,5,6\n") + std::string(9, '\0')) == numbers_in(text + "4,5,6\n"));
    CHECK(table_of(gzipped(LasFile().bytes())).samples.size() == 2);
}

TEST_CASE("formats: text that unpacks out of all proportion is refused") {
    const std::string packed =
        gzipped("1,2,3\n") + repeated(gzipped(repeated('#' + std::string(1022, ' ') + '\n', 1024)), 17);
    CHECK_THAT(refusal_of(packed), ContainsSubstring("limit"));
    CHECK_THROWS_WITH(decoded(packed), ContainsSubstring("limit"));
}

TEST_CASE("formats: damaged gzip is refused") {
    std::string packed = gzipped(repeated("1,2,3\n", GENERATE(10U, 50000U)));
    CHECK_THAT(refusal_of(packed.substr(0, packed.size() - 1)), ContainsSubstring("cut off"));
    CHECK_THAT(refusal_of(packed + "4,5,6\n"), ContainsSubstring("damaged"));
    CHECK_THAT(refusal_of(gzipped(packed)), ContainsSubstring("twice"));
    packed[packed.size() - 6] ^= 1;  // in the checksum
    CHECK_THAT(refusal_of(packed), ContainsSubstring("damaged"));
}
#endif

TEST_CASE("formats: a table is not taken for a grid by one note or by its extension") {
    const std::string rows = repeated("10.5 20.5 30.5\n", 4);
    CHECK(identify("nrows 4\n" + rows, "").reader == Reader::table);
    CHECK(identify("north: 12\n" + rows, "").reader == Reader::table);
    CHECK(identify("x y H\xC3\xB6he\n" + rows, ".flt").reader == Reader::table);
    CHECK(identify("NROWS 4\nNCOLS 3\nXLLCORNER 0\nYLLCORNER 0\nCELLSIZE 1\n" + rows, "").reader == Reader::gdal);
    CHECK(identify("north: 4\nsouth: 0\neast: 3\nwest: 0\nrows: 4\ncols: 3\n" + rows, "").reader == Reader::gdal);
    CHECK(identify(repeated("\xCD\xCC\xCC\x3D", 12), ".flt").reader == Reader::gdal_if_file);
}

}  // namespace cli_test
