#include "catch.hpp"
#include "support/detection.hpp"
#include "support/textures.hpp"

#include <algorithm>
#include <cmath>

namespace crease_tests {

using faultline::FaultKind;
using faultline::Kinds;
using support::detect;
using support::looking_for;
using support::Point;
using support::Result;

TEST_CASE("a small hipped roof in noise gives its ridge and four hips, which meet") {
    const unsigned seed = GENERATE(1U, 2U, 3U);
    support::Surface roof{[](double x, double y) { return 0.35 * (std::min)(4.5 - std::abs(x), 3 - std::abs(y)); },
                          {{FaultKind::crease, {{-1.5, 0}, {1.5, 0}}}}};
    for (const double i : {-1.0, 1.0}) {
        for (const double j : {-1.0, 1.0}) roof.faults.push_back({FaultKind::crease, {{1.5 * i, 0}, {4.5 * i, 3 * j}}});
    }
    support::Sites sites = support::uniform_sites(1020, seed);
    for (Point& point : sites.points) point = Point(9 * point.x() - 4.5, 6 * point.y() - 3);
    sites.spacing = support::constant_spacing(0.23);
    const auto data = support::survey(roof, sites, {0.03, 0, seed});
    const Result result = detect(data, looking_for(Kinds::jumps_and_creases));
    CHECK(result.faults.size() <= 5);
    CHECK(result.junctions.size() >= 2);
    CHECK(support::score(result, data).matches());
    CHECK(support::score(result, data).rms < 0.3);
    for (const auto& fault : result.faults)
        CHECK_THAT(fault.slope_change, WithinAbs(-0.55, 0.16));  // hips -0.49, ridge -0.7
}

TEST_CASE("a bank asked for as creases gives its crest and its toe, and otherwise one jump") {
    const double width = GENERATE(0.05, 0.1, 0.16);
    CAPTURE(width);
    support::Surface bank = support::wavy_step(1, width);
    const auto as_jump = support::usual_survey(bank, 1, {0.005, 0, 1});
    bank.faults = {{FaultKind::crease, support::Wave{0.5 - width / 2}.line()},
                   {FaultKind::crease, support::Wave{0.5 + width / 2}.line()}};
    const auto as_creases = support::usual_survey(bank, 1, {0.005, 0, 1});
    const Result result = detect(as_creases, looking_for(Kinds::creases));
    REQUIRE(result.faults.size() == 2);
    CHECK(support::score(result, as_creases).matches());
    CHECK(result.faults[0].slope_change * result.faults[1].slope_change < 0);
    CHECK(support::score(detect(as_jump), as_jump).matches());
}

TEST_CASE("a round mound gives two loops") {
    const auto mound = [](double x, double y) {
        return std::clamp(0.5 - (std::hypot(x - 0.5, y - 0.5) - 0.22) / 0.06, 0.0, 1.0);
    };
    const Result result =
        detect(support::survey({mound, {}}, support::lattice_sites(10000), {0.05, 0, 1}), looking_for(Kinds::creases));
    REQUIRE(result.faults.size() == 2);
    CHECK_THAT(result.faults[0].length(), WithinAbs(2 * support::pi * 0.25, 0.03));
    CHECK_THAT(result.faults[1].length(), WithinAbs(2 * support::pi * 0.19, 0.03));
}

TEST_CASE("a sharp jump asked for as creases gives none") {
    CHECK(detect(support::small_survey(), looking_for(Kinds::creases)).faults.empty());
}

TEST_CASE("ridges and valleys are found on rough ground") {
    const support::Meander meander{120};
    auto data = support::raster_survey(20 * support::blurred_noise(120, 1.5, 2));
    for (Eigen::Index i = 0; i < data.values.size(); ++i) {
        data.values(i) += 35 * std::abs(std::remainder(data.sites(i, 1) - meander.y(data.sites(i, 0)), 48.0));
    }
    for (int k = -2; k <= 2; ++k) {
        const auto point_at = [&](double t) { return Point(119 * t, meander.y(119 * t) + 24 * k); };
        data.faults.push_back({FaultKind::crease, support::trace(point_at)});
    }
    const Result result = detect(data, looking_for(Kinds::creases));
    CHECK(result.faults.size() == 5);
    CHECK(support::score(result, data).recall > 0.95);
    CHECK(support::score(result, data).precision > 0.95);
}

TEST_CASE("the facets of curved or rough ground make no creases") {
    const auto ripples = [](double x, double y) { return std::sin(20 * x + 6 * y); };
    const auto data = GENERATE_COPY(support::usual_survey(support::smooth_surface(), 1, {0.002, 0, 1}),
                                    support::usual_survey({ripples, {}}, 2, {0.03, 0, 2}),
                                    support::raster_survey(support::fractal_ground(100, 0.9, 3)),
                                    support::raster_survey(support::filtered_noise(100, 4)));
    CHECK(detect(data, looking_for(Kinds::creases)).faults.empty());
}

}  // namespace crease_tests
