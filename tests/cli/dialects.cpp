#include "reading.hpp"

namespace cli_test {
namespace {

const Numbers two_samples{1.5, 2, -3.25, 4, 1005.5, 6};

std::string widened(const std::string& ascii, std::size_t before, std::size_t after) {
    std::string wide;
    for (const char c : ascii) wide += std::string(before, '\0') + c + std::string(after, '\0');
    return wide;
}

}  // namespace

TEST_CASE("reader: every delimiter and notation gives the same samples") {
    const std::string text =
        GENERATE(as<std::string>{},  //
                 "1.5,2,-3.25\n4,1005.5,6\n", "1.5 , 2 , -3.25\n4, 1005.5, 6", "1.5,2,-3.25,\n4,1005.5,6,\n",
                 "1.5;2;-3.25\n4;1005.5;6\n", "1,5;2;-3,25\n4;1005,5;6\n", "1,5;2;-3,25\n4;1.005,5;6\n",
                 "1,5 2 -3,25\n4 1005,5 6\n", "1,5\t2\t-3,25\n4\t1 005,5\t6\n", "1.5\t2\t-3.25\n4\t1,005.5\t6\n",
                 "1.5\t\t2\t-3.25\n4\t1005.5\t6\n", "  1.5    2 -3.25\n    4\t1005.5  6  \n",
                 "\"1.5\",\"2\",\"-3.25\"\n\"4\",\"1,005.5\",\"6\"\n", "\"1,5\",2,\"-3,25\"\n4,\"1005,5\",6\n",
                 "| x | y | f |\n|---|---|---|\n| 1.5 | 2 | -3.25 |\n| 4 | 1005.5 | 6 |\n");
    CAPTURE(text);
    CHECK(numbers_in(text) == two_samples);
}

TEST_CASE("reader: every encoding and line end gives the same samples") {
    const std::string plain = "x,y,f\r\n1.5,2,-3.25\r\n4,1005.5,6\r\n";
    const std::string text =
        GENERATE_COPY("\xEF\xBB\xBF" + plain, "\xFF\xFE" + widened(plain, 0, 1), "\xFE\xFF" + widened(plain, 1, 0),
                      widened(plain, 0, 1), widened(plain, 1, 0), std::string("\xFF\xFE\0\0", 4) + widened(plain, 0, 3),
                      plain + "\x1A", std::string("x,y,f\r1.5,2,-3.25\r4,1005.5,6\r"),
                      std::string("x,y,f\n1.5,2,-3.25\r\r\n4,1005.5,6"));
    CAPTURE(text);
    CHECK(numbers_in(text) == two_samples);
    CHECK(table_of(text).layout.names == Names{"x", "y", "f"});
}

TEST_CASE("reader: a name in a legacy code page becomes UTF-8") {
    CHECK(table_of("x;y;H\xF6he\n1;2;3\n").layout.names.at(2) == "H\xC3\xB6he");
}

TEST_CASE("reader: what surrounds the data is passed over") {
    const std::string text = GENERATE(
        as<std::string>{},  //
        "Survey of 2020, block 7\n\nx,y,f\nm,m,m\n1.5,2,-3.25\n\n,,\n4,1005.5,6\n(2 rows)\n",
        "sep=;\nOrigin;100;200\nx;y;f\n1.5;2;-3.25\n4;1005.5;6\nTotal;1007.5;2.75\n",
        "# made by hand\n> 1 2 3\n1.5 2 -3.25\n% 7 8 9\n> second\n4 1005.5 6 # checked\n",
        "PROFILE a b TYPE 1 5\nSNAPPING PARAMETERS 5 2 2\n1.5 2 -3.25\nEOD\nLine 20\n4 1005.5 6\nEOD\n",
        "2\n1.5 2 -3.25\n999.00 999.00 999.00\n4 1005.5 6\n", "x,y,f\n1.5,2,-3.25\n\xEF\xBB\xBFx,y,f\n4,1005.5,6\n",
        "0,1,2\n1.5,2,-3.25\n4,1005.5,6\n", "well,x,y,f\nA,1.5,2,-3.25\nB,4,1005.5,6\nMean,2.75,503.75,1.375\n",
        "well,x,y,f\nTotal,1.5,2,-3.25\nTotal,4,1005.5,6\n",
        "note,x,y,f\n\"two\r\nlines, \"\"quoted\"\"\",1.5,2,-3.25\n5\" pipe,4,1005.5,6\n",
        "1.5 2 -3.25 North pit\n4 1005.5 6 Old shaft 2\n");
    CAPTURE(text);
    CHECK(numbers_in(text) == two_samples);
}

TEST_CASE("reader: only the vertices of a mesh are samples") {
    const std::string text = GENERATE(
        as<std::string>{},  //
        "# OBJ\no top\nv 1.5 2 -3.25\nvn 0 0 1\nvt 0 1\nv 4 1005.5 6\nvn 0 0 1\nf 1 2 1\nf 1/1 2/1 1/1\n",
        "v 1.5 2 -3.25 1 0 0\nv 4 1005.5 6 0 1 0\n",
        "solid a\nfacet normal 0 0 1\n outer loop\n  vertex 1.5 2 -3.25\n  vertex 4 1005.5 6\n endloop\nendfacet\n",
        "GOCAD TSurf 1\nTFACE\nVRTX 1 1.5 2 -3.25\nVRTX 2 4 1005.5 6\nTRGL 1 2 1\nEND\n",
        "ply\nformat ascii 1.0\nelement vertex 2\nproperty float q\nproperty float x\nproperty float y\n"
        "property float z\nelement face 1\nproperty list uchar int v\nend_header\n9 1.5 2 -3.25\n9 4 1005.5 6\n3 0 1 "
        "0\n");
    CAPTURE(text);
    CHECK(numbers_in(text) == two_samples);
    CHECK(table_of(repeated("v 1 2 3\n", 2000) + repeated("vn 0 0 1\n", 2000), in_small_blocks(2)).samples.size() ==
          2000);
}

TEST_CASE("reader: a comma that may mark thousands is not guessed at") {
    const std::string text = "1,234\t5,678\t9\n2,345\t6,789\t10\n";
    CHECK_THAT(refusal_of(text), ContainsSubstring("\"1,234\"") && ContainsSubstring("--decimal"));
    ReadOptions options;
    options.decimal = DecimalMark::comma;
    CHECK(numbers_in(text, options).front() == 1.234);
    options.decimal = DecimalMark::point;
    CHECK(numbers_in(text, options).front() == 1234);
    CHECK(numbers_in("1,234;5,678;9\n").front() == 1.234);
}

TEST_CASE("reader: neither blocks nor threads change what is read") {
    const std::string end = GENERATE("\n", "\r\n", "\r");
    std::string text = "note,x,y,f" + end;
    Numbers expected;
    for (int i = 0; i < 3000; ++i) {
        text.append(i % 3 == 0 ? "\"a" + end + "b\"," : "c,").append(std::to_string(i)).append(".5,2,3").append(end);
        expected.insert(expected.end(), {i + 0.5, 2, 3});
    }
    const int threads = GENERATE(1, 3);
    CHECK(numbers_in(text, in_small_blocks(threads)) == expected);
    CHECK(numbers_in(widened(text, 0, 1), in_small_blocks(threads)) == expected);
    CHECK_THAT(refusal_of(text + "c,1,2,oops", in_small_blocks(threads)), StartsWith("line 4002:"));
}

}  // namespace cli_test
