#include "reading.hpp"

#include <cmath>

namespace cli_test {

TEST_CASE("numbers: each spelling gives the nearest double") {
    const Notation point;
    const Notation comma{DecimalMark::comma, Thousands::marked};
    CHECK(parse_number("0.10000000000000001", point) == 0.1);
    CHECK(parse_number("+.5", point) == 0.5);
    CHECK(parse_number("5.", point) == 5.0);
    CHECK(parse_number("-1.25D+02", point) == -125.0);
    CHECK(parse_number("\xE2\x88\x92"
                       "7.5",
                       point) == -7.5);
    CHECK(parse_number("1.7976931348623157e308", point) == 1.7976931348623157e308);
    CHECK(parse_number("5.933.414,92191", comma) == 5933414.92191);
    CHECK(parse_number("1\xC2\xA0"
                       "234,5E-1",
                       comma) == 123.45);
    CHECK(parse_number("1'234.5", {DecimalMark::point, Thousands::marked}) == 1234.5);
}

TEST_CASE("numbers: no part of a cell is taken for the whole") {
    const std::string cell = GENERATE("12m", "1-2", "1e", "e5", "--1", "+-1", "1,23", "1,2345", "0,123", "1234,567",
                                      "1 2", "2020-01-02", "12:30", "50%", "+");
    CAPTURE(cell);
    CHECK_FALSE(parse_number(cell, {DecimalMark::point, Thousands::marked}));
}

TEST_CASE("numbers: words for a missing value are not finite in any notation") {
    const std::string cell = GENERATE("", "NaN", "-nan", "NA", "#N/A", "#DIV/0!", "NULL", "UNDEF", "inf", "-Infinity");
    const DecimalMark decimal = GENERATE(DecimalMark::point, DecimalMark::comma);
    CAPTURE(cell);
    CHECK_FALSE(std::isfinite(parse_number(cell, {decimal, Thousands::unmarked}).value_or(0)));
}

}  // namespace cli_test
