#include "catch.hpp"
#include "support/tiling.hpp"

#include <faultline/tiled_surface.hpp>

#include <cmath>
#include <vector>

namespace tiled_surface_tests {

using faultline::SurfaceQuantity;
using Grid = faultline::Grid<double>;
using Query = faultline::SurfaceQuery<double>;
using TiledSurface = faultline::TiledSurface<double>;

TEST_CASE("a surface in tiles is that of one fit, across the seams too") {
    const support::Survey survey = support::survey(support::wavy_step(), support::uniform_sites(21'000, 1));
    const support::Tiled found = support::detect_in_tiles(survey, {0.6});
    faultline::SoloTeam team;
    const TiledSurface tiled(team, found.samples, found.result);
    const Grid grid{{0.05, 0.05}, {0.01, 0.02}, 91, 46};
    std::vector<double> shares;
    const auto [values, contours] = tiled.evaluate({Query(grid), Query(grid, SurfaceQuantity::error), Query(Grid())},
                                                   0.1, [&](double share) { shares.push_back(share); });
    CHECK(shares == std::vector<double>{0, 0.5});
    const faultline::Surface<double> whole(survey.sites, survey.values, found.result);
    CHECK(tiled.spacing() == Approx(whole.spacing()).epsilon(0.05));
    REQUIRE(values.size() == 3);
    CHECK(((values[0] - whole(grid)).array().abs() < 1e-3).count() > 0.99 * double(values[0].size()));
    CHECK(values[1].allFinite());
    CHECK(values[1].mean() < 0.01);
    CHECK(values[2].size() == 0);
    REQUIRE(contours.size() > 3);
    for (const auto& [level, points] : contours) {
        if (points.size() > 20) CHECK(whole(points[points.size() / 2]) == Approx(level).margin(0.005));
    }
}

TEST_CASE("the samples of one search in tiles serve several surfaces") {
    const support::Survey survey = support::small_survey();
    const support::Tiled found = support::detect_in_tiles(survey, {0.6});
    REQUIRE(found.result.faults.size() == 1);
    const faultline::Points<double> line = found.result.faults[0].polyline(1e-4);
    const support::Point& middle = line[line.size() / 2];
    const support::Point along = (line[line.size() / 2 + 1] - middle).normalized();
    const Query sides(2, 1, [&](Eigen::Index i, Eigen::Index /*j*/) -> support::Point {
        return middle + (i == 0 ? 0.004 : -0.004) * support::Point(-along.y(), along.x());
    });
    faultline::SoloTeam team;
    const auto rise_with = [&](const std::vector<faultline::SurfaceCurve<double>>& curves) {
        const auto values = TiledSurface(team, found.samples, {}, {}, curves).evaluate({sides}).values[0];
        return values(0, 0) - values(1, 0);
    };
    CHECK(rise_with({{line}}) == Approx(0.2).margin(0.02));
    CHECK(rise_with({}) < 0.15);
}

TEST_CASE("a surface in tiles passes through a line beyond the samples, and has contours there") {
    const support::Tiled found = support::detect_in_tiles(support::small_survey(), {});
    faultline::SurfaceOptions<double> options;
    options.through = {{{{1.2, 0.2}, {1.2, 0.8}}, {3, 3}}};
    faultline::SoloTeam team;
    const auto [values, contours] =
        TiledSurface(team, found.samples, found.result, options).evaluate({Query(Grid{{1.2, 0.2}, {1, 1}, 1, 1})}, 2.5);
    CHECK(values[0](0, 0) == Approx(3));
    REQUIRE(!contours.empty());
    CHECK(contours.back().points.front().x() > 1);
}

TEST_CASE("a surface in tiles has the spacing of the samples that have the first field") {
    const support::Survey survey = support::small_survey();
    const auto read = [&](std::size_t begin, std::size_t end, double* to) {
        for (auto i = Eigen::Index(begin); i < Eigen::Index(end); ++i) {
            for (const double number :
                 {survey.sites(i, 0), survey.sites(i, 1), i % 9 == 0 ? survey.values[i] : NAN, survey.values[i]})
                *to++ = number;
        }
    };
    faultline::SoloTeam team;
    const auto found = faultline::detect_in_tiles<double>(team, {std::size_t(survey.values.size()), read, 2});
    CHECK(TiledSurface(team, found.samples, found.result).spacing() == Approx(3 * found.result.spacing).epsilon(0.2));
}

TEST_CASE("a surface in tiles of no samples is blank") {
    faultline::SoloTeam team;
    const auto found = faultline::detect_in_tiles<double>(team, {});
    const auto answers =
        TiledSurface(team, found.samples, found.result).evaluate({Query(Grid{{0, 0}, {1, 1}, 2, 2})}, 1);
    CHECK(answers.values[0].array().isNaN().count() == 4);
    CHECK(answers.contours.empty());
}

TEST_CASE("a surface in tiles refuses misuse") {
    faultline::SoloTeam team;
    const support::Tiled found = support::detect_in_tiles(support::small_survey(), {});
    CHECK_THROWS_WITH(TiledSurface(team, nullptr, found.result), ContainsSubstring("not cancelled"));
    const std::vector<faultline::SurfaceCurve<double>> dot{{{support::Point(5, 5)}}};
    CHECK_THROWS_WITH(TiledSurface(team, found.samples, {}, {}, dot), ContainsSubstring("curves[0].points"));
    faultline::SurfaceOptions<double> options;
    options.aspect = -1;
    CHECK_THROWS_WITH(TiledSurface(team, found.samples, {}, options), ContainsSubstring("aspect"));
    const TiledSurface surface(team, found.samples, found.result);
    CHECK_THROWS_WITH(surface.evaluate({Query(Grid{{0, 0}, {1, 1}, 2, -2})}), ContainsSubstring("rows of a query"));
    CHECK_THROWS_WITH(surface.evaluate({Query(1, 1, {})}), ContainsSubstring("point_at is empty"));
    CHECK_THROWS_WITH(surface.evaluate({}, 0), ContainsSubstring("contour_interval"));
    const auto lost = [](Eigen::Index /*i*/, Eigen::Index /*j*/) { return support::Point(NAN, HUGE_VAL); };
    CHECK(std::isnan(surface.evaluate({Query(1, 1, lost)}).values[0](0, 0)));
}

}  // namespace tiled_surface_tests
