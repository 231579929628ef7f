#include "reading.hpp"
#include "support/random.hpp"

#include <faultline/io/detail/format.hpp>

namespace cli_test {
namespace {

/// 600 rows on a slope `lift` above the origin, over a unit square from `west` on. Each begins with `label`.
std::string horizon_rows(const std::string& label, double lift, double west, unsigned seed) {
    support::Random random(seed);
    std::string text;
    for (int i = 0; i < 600; ++i) {
        const support::Point p = random.point();
        text += faultline::detail::io::concatenated(label, west + p.x(), ' ', p.y(), ' ', lift + p.y(), '\n');
    }
    return text;
}

ReadOptions with_layer(const std::string& layer) {
    ReadOptions options = in_small_blocks(2);
    options.layer = layer;
    return options;
}

}  // namespace

TEST_CASE("surfaces: one horizon above another is refused until one is chosen") {
    const std::string top = horizon_rows("", 0, 0, 1);
    const std::string base = horizon_rows("", 5, 0, 2);
    const std::string text =
        GENERATE_COPY(horizon_rows("\"Top A\" ", 0, 0, 1) + horizon_rows("Base ", 5, 0, 2),
                      "PROFILE Top A TYPE 1\nSNAPPING 5\n" + top + "EOD\nPROFILE Base  TYPE 1\nSNAPPING 5\n" + base,
                      "# Top A\n# x y z\n" + top + "# Base\n# x y z\n" + base);
    CHECK_THAT(refusal_of(text, with_layer("")), ContainsSubstring("--layer") && EndsWith("\"Top A\"\n  \"Base\""));
    CHECK(numbers_in(text, with_layer("Top A")) == numbers_in(top));
    CHECK(numbers_in(text, with_layer("Base")) == numbers_in(base));
    CHECK(table_of(text, with_layer("Base")).skipped.unselected == 600);
    CHECK(table_of(text, with_layer("all")).samples.size() == 1200);
    CHECK_THAT(refusal_of(text, with_layer("Floor")), StartsWith("there is no layer \"Floor\""));
}

TEST_CASE("surfaces: labels on one surface or side by side are passed over") {
    const std::string other = GENERATE(horizon_rows("B ", 0, 0, 2), horizon_rows("B ", 5, 1, 2));
    const Table table = table_of(horizon_rows("A ", 0, 0, 1) + other);
    CHECK(table.samples.size() == 1200);
    CHECK(table.warnings.empty());
}

TEST_CASE("surfaces: a partial overlap or a column of horizons brings a warning") {
    const std::string text = GENERATE(horizon_rows("A ", 0, 0, 1) + horizon_rows("B ", 5, 0.7, 2),
                                      std::string("horizon,x,y,f\n1,0,0,5\n2,0,0,9\n"));
    CHECK_THAT(table_of(text).warnings.at(0), ContainsSubstring("for one surface"));
    CHECK(table_of(text, with_layer("all")).warnings.empty());
}

TEST_CASE("surfaces: a label is found among more than could be surfaces") {
    std::string text;
    for (int line = 0; line < 100; ++line)
        text += "# line " + std::to_string(line) + "\n1,2," + std::to_string(line) + '\n';
    ReadOptions options;
    options.layer = "line 98";
    CHECK(numbers_in(text, options) == Numbers{1, 2, 98});
}

}  // namespace cli_test
