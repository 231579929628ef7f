// What a surface can be asked for beside its values: lines, bounds, filling, clipping, its error and its contours.
#include "catch.hpp"
#include "support/fitting.hpp"

namespace surface_tests {
namespace {

faultline::SurveyedLine<double> surveyed(const Points& points, const Field& f) {
    faultline::SurveyedLine<double> line{points, {}};
    for (const Point& point : points) line.heights.push_back(f(point.x(), point.y()));
    return line;
}

double length_of(const Points& points) {
    double length = 0;
    for (std::size_t k = 1; k < points.size(); ++k) length += (points[k] - points[k - 1]).norm();
    return length;
}

}  // namespace

TEST_CASE("surface: passes through surveyed lines, and bends along them") {
    const Field f = [](double x, double y) { return x + y / 2 - (std::max)(0.1 - std::abs(x - 0.5) / h / 4, 0.0); };
    const auto is_in_ditch = [](const Point& p) { return std::abs(p.x() - 0.5) < 0.4 * h; };
    const Survey data = measured(f, sites_without(uniform_sites(count, 1), is_in_ditch), {0.002});
    SurfaceOptions options;
    for (const double x : {0.49, 0.5, 0.51}) options.through.push_back(surveyed({{x, 0}, {x, 0.3}, {x, 1}}, f));
    const Fitted surface = fitted(data, {}, options);
    CHECK(worst(errors_of(surface, f, {{0.5, 0.3}, {0.49, 0.3}})) < 1e-8);
    CHECK(worst(errors_of(surface, f, trace([](double y) { return Point(0.51, y); }, 777))) < 2e-4);
    CHECK(worst(errors_of(surface, f, probes(is_in_ditch))) < 2e-3);
    CHECK(errors_of(surface, f).mean() < 1e-3);  // the other samples are still smoothed
    CHECK_THAT(surface.spacing(), WithinRel(h, 0.1));
}

TEST_CASE("surface: a line prevails over a sample on it, and needs no samples") {
    using Rows = std::vector<std::array<double, 3>>;
    SurfaceOptions options;
    options.through = {{{{0, 0}, {4, 0}}, {0, 4}}, {{{0, 2}, {4, 2}}, {2, 6}}};
    CHECK_THAT(Fitted(Rows{}, {}, options)({1, 1}), WithinAbs(2, 1e-6));
    const Rows on_the_line{{2, 0, 3}};
    CHECK_THAT(Fitted(on_the_line, {}, options)({2, 0}), WithinAbs(2, 1e-6));
    options.smoothing = faultline::Smoothing::none;
    CHECK_THROWS_WITH(
        Fitted(on_the_line, {}, options),
        ContainsSubstring("the sample at (2, 0) has the value 3, but through[0] passes it at the height 2"));
}

TEST_CASE("surface: lines may cross at one height only") {
    const Survey data = measured([](double x, double y) { return x + y; }, uniform_sites(200, 1));
    SurfaceOptions options;
    options.through = {{{{0, 0.3}, {1, 0.3}}, {0.3, 1.3}}, {{{0.6, 0}, {0.6, 1}}, {0.6, 1.6}}};
    CHECK_THAT(fitted(data, {}, options)({0.6, 0.3}), WithinAbs(0.9, 1e-6));
    options.through[1].heights = {0.7, 1.7};
    CHECK_THROWS_WITH(
        fitted(data, {}, options),
        ContainsSubstring("through[0] and through[1] meet at (0.6, 0.3) with different heights, 0.9 and 1"));
    options.through[1] = {{{0.1, 0.9}, {0.1, 0.9}, {0.2, 0.9}}, {1, 2, 1}};
    CHECK_THROWS_WITH(fitted(data, {}, options), ContainsSubstring("through[1] and through[1] meet at (0.1, 0.9)"));
}

TEST_CASE("surface: stays within its bounds, and is otherwise the same") {
    const Survey data =
        measured([](double x, double y) { return std::clamp(2 * std::sin(9 * x) * std::cos(7 * y), 0.0, 1.0); });
    SurfaceOptions options;
    options.bounds = {0, 1};
    const Eigen::ArrayXd free = fitted(data)(probes());
    REQUIRE(free.minCoeff() < 0);
    REQUIRE(free.maxCoeff() > 1);
    CHECK((fitted(data, {}, options)(probes()).array() == free.max(0.0).min(1.0)).all());
}

TEST_CASE("surface: fills holes and margins without a seam, and does not run away") {
    const Survey data = measured(bowl, holed_sites(4 * count, 1, {0.5, 0.5}, 0.2));
    SurfaceOptions options;
    options.fill = true;
    const Fitted filled = fitted(data, {}, options);
    const Points on_land = probes([](const Point& p) { return (p - Point(0.5, 0.5)).norm() > 0.21; });
    CHECK(filled(on_land) == fitted(data)(on_land));
    CHECK(worst(errors_of(filled, bowl)) < 1e-6);
    CHECK(largest_leap(filled, trace([](double t) { return Point(0.9 + 0.3 * t, 0.7 + 0.4 * t); }, 50)) < 1e-6);
    CHECK_THAT(filled({1.005, 0.5}), WithinAbs(bowl(1.005, 0.5), 2e-3));
    const Eigen::ArrayXXd around = filled(faultline::Grid<double>{{-50, -50}, {1, 1}, 101, 101});
    const double low = data.values.minCoeff(), high = data.values.maxCoeff();
    CHECK((around >= low - (high - low) / 4 && around <= high + (high - low) / 4).all());
    CHECK(std::isfinite(filled({1e300, -1e300})));
    CHECK(std::isfinite(filled.gradient({3, 0.5}).norm()));
    CHECK(std::isnan(filled({NAN, 0})));
}

TEST_CASE("surface: is clipped to the union of polygons with holes, and unchanged inside") {
    const Survey data = measured(hills);
    const auto square = [](double low, double high) {
        return Points{{low, low}, {high, low}, {high, high}, {low, high}};
    };
    const auto is_in = [](const Point& p, double low, double high) {
        return p.minCoeff() > low && p.maxCoeff() < high;
    };
    SurfaceOptions options;
    options.clip = {{square(0.1, 0.7), {square(0.2, 0.5)}}, {square(0.4, 0.8)}};
    if (GENERATE(false, true)) std::reverse(options.clip[0].outline.begin(), options.clip[0].outline.end());
    const auto is_kept = [&](const Point& p) {
        return (is_in(p, 0.1, 0.7) && !is_in(p, 0.2, 0.5)) || is_in(p, 0.4, 0.8);
    };
    const Fitted clipped = fitted(data, {}, options);
    CHECK(clipped(probes(is_kept)) == fitted(data)(probes(is_kept)));
    CHECK(clipped(probes(std::not_fn(is_kept))).array().isNaN().all());
    CHECK(std::isnan(clipped.error({0.3, 0.3})));
    CHECK(std::isnan(clipped.gradient({0.3, 0.3}).x()));
}

TEST_CASE("surface: most errors are within twice the stated deviation") {
    const Field rough = [](double x, double y) {
        double sum = 0;
        for (int k = 0; k < 40; ++k)
            sum += std::sin(5 * std::pow(1.1, k) * (x * std::cos(2.4 * k) + y * std::sin(2.4 * k)) + k * k) /
                   std::pow(1.1, k);
        return sum;
    };
    const bool is_noisy = GENERATE(false, true);
    const Field f = is_noisy ? Field(hills) : rough;
    const Fitted surface = fitted(measured(f, uniform_sites(count, 1), {is_noisy ? 0.02 : 0}));
    const double covered = (errors_of(surface, f) < 2 * surface.error(probes()).array()).cast<double>().mean();
    CHECK(covered > 0.85);
    CHECK(covered < 0.995);
    const faultline::Grid<double> grid{{0.2, 0.2}, {0.1, 0.1}, 5, 4};
    CHECK_THAT(surface.error(grid)(3, 2), WithinRel(surface.error(grid.node(3, 2)), 1e-6));
}

TEST_CASE("surface: its error vanishes at exact samples, and grows away from them") {
    const Survey data = measured(hills, uniform_sites(count, 1), {0.02});
    SurfaceOptions options;
    options.smoothing = faultline::Smoothing::none;
    options.fill = true;
    const Fitted surface = fitted(data, {}, options);
    CHECK(surface.error(data.sites).maxCoeff() < 1e-5);
    CHECK(surface.error({1.02, 0.5}) > 0.01);
    CHECK(surface.error({1.5, 0.5}) > 2 * surface.error({1.02, 0.5}));
}

TEST_CASE("surface: beyond the hull, its error allows for the slope that it gives up") {
    const Field f = [](double x, double y) { return x + y; };
    SurfaceOptions options;
    options.fill = true;
    const Fitted surface = fitted(measured(f), {}, options);
    const Points outside{{1.1, 0.5}, {0.5, -0.3}, {1.5, 1.5}};
    const Eigen::ArrayXd deviations = errors_of(surface, f, outside) / surface.error(outside).array();
    CHECK(deviations.minCoeff() > 0.5);
    CHECK(deviations.maxCoeff() < 2);
}

TEST_CASE("surface: contours cover the polygons that are filled") {
    SurfaceOptions options;
    options.fill = true;
    options.clip = {{{{0.1, -1}, {0.9, -1}, {0.9, 2}, {0.1, 2}}}};
    const auto contours = fitted(measured([](double x, double /*y*/) { return x; }), {}, options).contours(0.5);
    REQUIRE(contours.size() == 1);
    CHECK_THAT(length_of(contours.front().points), WithinAbs(3, 2 * h));
}

TEST_CASE("surface: the contours of a hill are rings, with the top on their left") {
    const Fitted surface =
        fitted(measured([](double x, double y) { return 0.19 - (Point(x, y) - Point(0.5, 0.5)).squaredNorm(); }));
    const auto contours =
        GENERATE(false, true) ? surface.contours(0.05) : surface.contours(0.05, {{{0, 1}, {0.01, -0.01}, 101, 101}});
    REQUIRE(contours.size() > 4);
    for (std::size_t k = 0; k < 4; ++k) {
        const auto& [level, points] = contours[contours.size() - 4 + k];
        CHECK(level == 0.05 * double(k));
        CHECK(points.front() == points.back());
        CHECK_THAT(length_of(points), WithinRel(2 * pi * std::sqrt(0.19 - level), 0.002));
        const Point step = points[1] - points[0];
        CHECK(Point(-step.y(), step.x()).dot(Point(0.5, 0.5) - points[0]) > 0);
    }
}

TEST_CASE("surface: contours end on a jump, and do not run along it") {
    const Field f = [](double x, double y) { return y + step(x > 0.5, 10); };
    const auto contours = fitted(measured(f, lattice_sites(count)), {{{{0.5, -1}, {0.5, 2}}}}).contours(0.3);
    std::vector<long> levels;
    for (const auto& [level, points] : contours) {
        if (level == 0) continue;  // along the edge
        levels.push_back(std::lround(level / 0.3));
        CHECK_THAT((level < 5 ? points.back() : points.front()).x(), WithinAbs(0.5, 1e-9));
        CHECK_THAT(length_of(points), WithinAbs(0.5, h));
    }
    CHECK(levels == std::vector<long>{1, 2, 3, 34, 35, 36});
}

TEST_CASE("surface: under a period, contours do not bunch at the wrap") {
    SurfaceOptions options;
    options.period = 1;
    const Survey data =
        measured([](double x, double /*y*/) { return std::fmod(0.1 + 1.8 * x, 1); }, lattice_sites(count));
    std::vector<double> levels;
    for (const auto& contour : fitted(data, {}, options).contours(0.25)) levels.push_back(contour.level);
    CHECK(levels == std::vector<double>{0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75});
}

TEST_CASE("surface: level ground at a multiple of the interval has no contours") {
    CHECK(fitted(measured([](double, double) { return 0.3; })).contours(0.1).empty());
}

TEST_CASE("surface: contradictory requests throw, and name the cause") {
    const Survey data = measured([](double x, double /*y*/) { return x; }, lattice_sites(100));
    const auto refusal = [&](const std::function<void(SurfaceOptions&)>& set) -> std::string {
        SurfaceOptions options;
        set(options);
        try {
            fitted(data, {}, options);
        } catch (const std::invalid_argument& error) {
            return error.what();
        }
        return {};
    };
    using O = SurfaceOptions;
    CHECK_THAT(refusal([](O& o) { o.bounds = {1, 0}; }), ContainsSubstring("must be below the upper"));
    CHECK_THAT(refusal([](O& o) { o.bounds.low = NAN; }), ContainsSubstring("must be below the upper"));
    CHECK_THAT(refusal([](O& o) { o.bounds.high = 0.5; }),
               ContainsSubstring("the sample at (") && ContainsSubstring("above the upper of the bounds, 0.5"));
    CHECK_THAT(refusal([](O& o) { o.bounds.low = 0, o.period = 3; }), ContainsSubstring("can have no bounds"));
    CHECK_THAT(refusal([](O& o) {
                   o.bounds.low = 0, o.through = {{straight, {1, -2}}};
               }),
               ContainsSubstring("through[0] at (-0.25, 1.5) has the value -2, below"));
    CHECK_THAT(refusal([](O& o) { o.through = {{straight, {1}}}; }), ContainsSubstring("2 points, but 1 heights"));
    CHECK_THAT(refusal([](O& o) { o.through = {{straight, {1, NAN}}}; }), ContainsSubstring("through[0].heights[1]"));
    CHECK_THAT(refusal([](O& o) { o.clip = {{straight}}; }), ContainsSubstring("clip[0].outline must hold at least 3"));
    CHECK_THROWS_WITH(fitted(data).contours(0), ContainsSubstring("interval must be positive"));
    CHECK_THROWS_WITH(fitted(data).contours(1e-9), ContainsSubstring("more than 10000 levels"));
}

}  // namespace surface_tests
