#include "reading.hpp"

namespace cli_test {

TEST_CASE("damage: a bad row among the data is named by its line") {
    const std::string row = GENERATE("1,2,abc", "about 1,2,3", "1,2", "1,5,2,3", "1.2.3,4,5", "1,2,3x", "1,2,1e999",
                                     "1,2,0x10", "1;2;3", "printer on fire", "1,2,(3)");
    CAPTURE(row);
    CHECK_THAT(refusal_of("x,y,f\n1,2,3\n\n" + row + "\n4,5,6\n7,8,9\n"), StartsWith("line 4: "));
}

TEST_CASE("damage: a bad first or last row passes for neither title nor footer") {
    CHECK_THAT(refusal_of("x,y,f\n1,2,abc\n4,5,6\n7,8,9\n"), StartsWith("line 2: \"abc\" in column 3 (f)"));
    CHECK_THAT(refusal_of("1,2,abc\n4,5,6\n7,8,9\n"), StartsWith("line 1: "));
    CHECK_THAT(refusal_of("1,2,3\n4,5,6\n7.5,8"), StartsWith("line 3: \"7.5,8\" has 2 cells"));
    CHECK_THAT(refusal_of("1,2,3\n4,5,6\n7.5,8e"), StartsWith("line 3: "));
    CHECK_THAT(refusal_of("1,2,3\n4,5,6\n7.5"), StartsWith("line 3: "));
}

TEST_CASE("damage: a lost or an extra cell does not shift the others") {
    const ReadOptions first_three = with_columns({"1", "2", "3"});
    CHECK_THAT(refusal_of("1 2 3 4\n1 3 4\n5 6 7 8\n", first_three), StartsWith("line 2: "));
    CHECK_THAT(refusal_of("A 1 2 3\nB 2 4 5 6\nC 7 8 9\n"), StartsWith("line 2: "));
    CHECK_THAT(refusal_of("x,y,z,name\n1,2,3,a\n1,5,2,3,b\n4,5,6,c\n"), StartsWith("line 3: "));
}

TEST_CASE("damage: one stray comma does not turn decimal points into thousands") {
    CHECK_THAT(refusal_of("1.234;2.345;3.456\n1.234;2,5;3.456\n4.567;5.678;6.789\n"),
               StartsWith("line 2: \"2,5\"") && ContainsSubstring("--decimal"));
}

TEST_CASE("damage: text is a footer only if no row follows it in any block") {
    const std::string rows = repeated("1.5,2.5,3.5\n", 1000);
    CHECK(table_of(rows + repeated("the end\n", 2000), in_small_blocks(2)).footer_line == 1001U);
    CHECK_THAT(refusal_of(rows + repeated("the end\n", 2000) + rows, in_small_blocks(2)), StartsWith("line 1001: "));
}

TEST_CASE("damage: input that is no table is refused with the cause") {
    using namespace std::string_literals;
    CHECK_THAT(refusal_of(""), ContainsSubstring("empty"));
    CHECK_THAT(refusal_of("\xFF\xFE"), ContainsSubstring("empty"));
    CHECK_THAT(refusal_of("# 1 2 3\n"), ContainsSubstring("only comments"));
    CHECK_THAT(refusal_of("x,y,f\n"), ContainsSubstring("no rows with three numbers"));
    CHECK_THAT(refusal_of("1,2\n3,4\n"), ContainsSubstring("no rows with three numbers"));
    CHECK_THAT(refusal_of("1,2,3\n\0\0\0\0"s), ContainsSubstring("binary"));
    CHECK_THAT(refusal_of("\xFF\xFE"
                          "1\0,"s),
               ContainsSubstring("middle of a character"));
}

TEST_CASE("damage: a message quotes little of the file and no control characters") {
    const std::string message = refusal_of("1,2,3\n4,5,\x1B[2J" + std::string(5000, 'z') + "\n6,7,8\n");
    CHECK_THAT(message, StartsWith("line 2: "));
    CHECK(message.size() < 200);
    CHECK(message.find('\x1B') == std::string::npos);
}

TEST_CASE("damage: an endless line is refused before its end") {
    const ReadOptions options = in_small_blocks(2);
    std::istringstream one_line(repeated("1,2,3,", 100000));
    CHECK_THROWS_WITH(read_table(one_line, options), ContainsSubstring("limit of 4096 bytes"));
    CHECK(one_line.good());
}

}  // namespace cli_test
