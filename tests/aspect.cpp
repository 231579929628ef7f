// Sites whose x and y are in different units.
#include "catch.hpp"
#include "support/detection.hpp"

#include <cstddef>
#include <optional>

namespace aspect_tests {

using support::detect;
using support::Point;
using support::Result;

support::Options with_aspect(std::optional<double> aspect) {
    support::Options options;
    options.aspect = aspect;
    return options;
}

support::Survey stretched(support::Survey data, double y_unit) {
    data.sites.col(1) *= y_unit;
    return data;
}

TEST_CASE("an aspect gives the faults of the sweep in a common unit, in the caller's own units") {
    const double y_unit = GENERATE(65536.0, 1 / 65536.0);
    const auto data = support::small_survey();
    const Result plain = detect(data), swept = detect(stretched(data, y_unit), with_aspect(1 / y_unit));
    REQUIRE(swept.faults.size() == 1);
    CHECK(swept.aspect == 1 / y_unit);
    CHECK(swept.spacing == plain.spacing);
    CHECK(swept.faults[0].length() == plain.faults[0].length());
    const auto line = plain.faults[0].polyline(1e-4), swept_line = swept.faults[0].polyline(1e-4);
    REQUIRE(swept_line.size() == line.size());
    for (std::size_t k = 0; k < line.size(); ++k) CHECK(swept_line[k] == Point(line[k].x(), y_unit * line[k].y()));
    const Point tangent = plain.faults[0].tangent(0.3);
    CHECK(swept.faults[0].tangent(0.3).isApprox(Point(tangent.x(), y_unit * tangent.y()).normalized()));
}

TEST_CASE("the chosen aspect makes the box of scattered sites square, and the cells of a lattice") {
    const Result scattered = detect(stretched(support::small_survey(), 5e4), with_aspect(std::nullopt));
    CHECK_THAT(scattered.aspect * 5e4, WithinAbs(1, 0.01));
    CHECK(scattered.faults.size() == 1);

    auto sites = support::lattice_sites(3600);
    sites.points.resize(60 * 20);
    const Result lattice = detect(stretched(support::survey(support::wavy_step(), sites), 5e4), with_aspect({}));
    CHECK_THAT(lattice.aspect * 5e4, WithinAbs(1, 1e-9));
}

TEST_CASE("an aspect is suggested for a sweep, but not for a corridor or for survey lines") {
    const auto sites = GENERATE(support::uniform_sites(3600, 1), support::lattice_sites(3600));
    const auto sweep = stretched(support::survey(support::wavy_step(), sites), 5e4);
    const auto suggested = detect(sweep).suggested_aspect;
    CHECK_THAT(suggested.value_or(0) * 5e4, WithinAbs(1, 0.01));
    CHECK_FALSE(detect(sweep, with_aspect(suggested)).suggested_aspect);

    CHECK_FALSE(detect(stretched(support::small_survey(), 0.05)).suggested_aspect);
    CHECK_FALSE(
        detect(support::survey(support::wavy_step(), support::survey_line_sites(3000, 1, 30))).suggested_aspect);
}

TEST_CASE("an aspect must be positive, and leave y finite") {
    const double aspect = GENERATE(0.0, -1.0, support::infinity, 1e308);
    CHECK_THROWS_WITH(detect(stretched(support::small_survey(), 100), with_aspect(aspect)),
                      ContainsSubstring("aspect"));
}

}  // namespace aspect_tests
