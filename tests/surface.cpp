#include "catch.hpp"
#include "support/fitting.hpp"

#include <array>
#include <future>

namespace surface_tests {

TEST_CASE("surface: reproduces a quadratic on each side of a jump, with its gradient") {
    const Sites sites = GENERATE(uniform_sites(count, 1), lattice_sites(count), graded_sites(count, 2),
                                 survey_line_sites(count, 3, 12));
    const Field f = [](double x, double y) { return across(x, y) > 0 ? saddle(x, y) : bowl(x, y); };
    const Fitted surface = fitted(measured(f, sites), {{straight}});
    CHECK(worst(errors_of(surface, f)) < 1e-8);
    CHECK((surface.gradient({0.2, 0.3}) - Point(1.9, -1)).norm() < 1e-6);
    CHECK((surface.gradient({0.5 + 1e-9, 0.5}) - Point(-1, 4)).norm() < 1e-4);  // right beside the jump
}

TEST_CASE("surface: reproduces two quadratics that meet in a crease") {
    const Field f = [](double x, double y) { return bowl(x, y) + std::abs(across(x, y)) * (1 + x - y); };
    CHECK(worst(errors_of(fitted(measured(f), {{straight, FaultKind::crease}}), f)) < 1e-4);
}

TEST_CASE("surface: follows a ramp") {
    const Field f = [](double x, double y) { return hills(x, y) + std::clamp(across(x, y) / (3 * h), -0.5, 0.5); };
    const Survey data = measured(f);
    CHECK(worst(errors_of(fitted(data, {{straight, FaultKind::jump, 3 * h}}), f)) < 3e-3);
    CHECK(worst(errors_of(fitted(data), f)) > 1e-2);
}

TEST_CASE("surface: puts no kinks into a rounded ramp") {
    const Field f = [](double x, double y) { return std::tanh(across(x, y) / (2.5 * h)); };
    const Survey data = measured(f);
    CHECK(errors_of(fitted(data, {{straight, FaultKind::jump, 6 * h}}), f).mean() <
          1.3 * errors_of(fitted(data), f).mean());
}

TEST_CASE("surface: is sharp at the faults that were found, and passes through exact samples") {
    const Survey data = small_survey();
    const Fitted surface(data.sites, data.values, detect(data));
    CHECK(worst((surface(data.sites) - data.values).array().abs()) < 1e-6);
    const auto is_beside = [](const Point& p) { return std::abs(std::abs(p.x() - Wave{}.x(p.y())) - 0.03) < 0.018; };
    CHECK(worst(errors_of(surface, wavy_step().f, probes(is_beside))) < 1e-4);
}

TEST_CASE("surface: a curve that is a little off is notched round the samples on its wrong side") {
    const Field f = [](double x, double y) { return hills(x, y) + step(across(x, y) > 0.1 * h, 1); };
    const Survey data = measured(f);
    CHECK(worst((fitted(data, {{straight}})(data.sites) - data.values).array().abs()) < 1e-6);
}

TEST_CASE("surface: a notch leaves a close neighbour on its own side") {
    const Field f = [](double x, double y) { return hills(x, y) + step(x > 0.502, 1); };
    Sites sites = survey_line_sites(count, 1);
    for (const double x : {0.5019, 0.5021}) sites.points.emplace_back(x, 0.4);
    const Survey data = measured(f, sites);
    const Fitted surface = fitted(data, {{{{0.5, -1}, {0.5, 2}}}});
    CHECK(worst((surface(data.sites) - data.values).array().abs()) < 1e-6);
    CHECK(worst(errors_of(surface, f, probes([](const Point& p) { return std::abs(p.x() - 0.5) > 0.005; }))) < 1e-3);
}

TEST_CASE("surface: is continuous round a tip, and across creases and ramps") {
    const Field f = [](double x, double y) {
        return hills(x, y) + std::atan2(y - 0.5, x - 0.5) * std::hypot(x - 0.5, y - 0.5);
    };
    const Survey data = measured(f, uniform_sites(count, 1), {GENERATE(0.0, 0.01)});
    const Fitted surface = fitted(data, {{{{-1, 0.5}, {0.5, 0.5}}},
                                         {{{0.52, 0.45}, {0.56, 0.52}, {0.55, 0.6}}, FaultKind::crease},
                                         {{{0.4, 0.55}, {0.5, 0.56}}, FaultKind::jump, 2 * h}});
    for (const double radius : {0.5 * h, 2 * h, 4 * h}) {
        const auto round_the_tip = [&](double t) -> Point {
            return Point(0.5, 0.5) + radius * Point(std::cos(6.2 * t - 3.1), std::sin(6.2 * t - 3.1));
        };
        CHECK(largest_leap(surface, trace(round_the_tip, 60)) < 1e-6);
    }
    CHECK_THAT(largest_leap(surface, {{0.2, 0.49}, {0.2, 0.513}}), WithinAbs(0.6 * pi, 0.05));
}

TEST_CASE("surface: smooths noise away, unless told not to") {
    const Survey data = measured(hills, uniform_sites(count, 1), {0.02});
    CHECK(errors_of(fitted(data), hills).mean() < 0.004);
    SurfaceOptions options;
    options.smoothing = faultline::Smoothing::none;
    CHECK(worst((fitted(data, {}, options)(data.sites) - data.values).array().abs()) < 1e-7);
}

TEST_CASE("surface: does not swing between close samples that differ") {
    Sites sites = uniform_sites(count, 1);
    for (std::size_t i = 0; i < count; i += 20) sites.points.push_back(sites.points[i] + Point(1e-4 * h, 0));
    SurfaceOptions options;
    options.smoothing = faultline::Smoothing::none;
    CHECK(worst(errors_of(fitted(measured(hills, sites, {1e-4}), {}, options), hills)) < 1e-3);
}

TEST_CASE("surface: keeps the detail of rough ground") {
    const Field f = [](double x, double y) { return std::sin(40 * x) * std::cos(30 * y); };  // six spacings to a wave
    CHECK(errors_of(fitted(measured(f)), f).mean() < 0.02);
}

TEST_CASE("surface: a narrow peak near a jump has no terraces") {
    const Point top(0.7, 0.5);
    const Field f = [&](double x, double y) { return std::exp(-(Point(x, y) - top).squaredNorm() / (h * h)); };
    SurfaceOptions options;
    options.smoothing = faultline::Smoothing::none;
    const Fitted surface = fitted(measured(f, lattice_sites(count)), {{straight}}, options);
    const Points across_it = trace([&](double t) -> Point { return top + Point(6 * h * (t - 0.5), 0); }, 300);
    CHECK(surface.gradient(across_it).rowwise().norm().maxCoeff() < 1 / h);  // the truth has 0.86 / h
}

TEST_CASE("surface: a jump whose place is in doubt is spread over that doubt") {
    const Survey data = small_survey();
    Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    const Points path = trace([](double t) { return Point(Wave{}.x(0.5) + 0.2 * (t - 0.5), 0.5); }, 50);
    CHECK(largest_leap(Fitted(data.sites, data.values, result), path) > 0.1);
    result.faults.front().uncertainty = 0.03;
    CHECK(largest_leap(Fitted(data.sites, data.values, result), path) < 1e-6);
}

TEST_CASE("surface: a wall stays sharp at the high side of its shadow") {
    const Field f = [](double x, double /*y*/) { return step(x < 0.5, 1); };
    const auto is_in_shadow = [](const Point& p) { return p.x() > 0.5 && p.x() < 0.55; };
    const Survey data = measured(f, sites_without(uniform_sites(10'000, 1), is_in_shadow), {0.004});
    CHECK(worst(errors_of(Fitted(data.sites, data.values, detect(data)), f, {{0.49, 0.5}, {0.515, 0.5}})) < 0.01);
}

TEST_CASE("surface: ignores spikes, with or without a result") {
    const Survey data = measured(hills, uniform_sites(count, 1), {0, 0.005});
    CHECK(worst(errors_of(Fitted(data.sites, data.values, detect(data)), hills)) < 1e-4);
    CHECK(worst(errors_of(fitted(data), hills)) < 1e-3);
}

TEST_CASE("surface: without smoothing, passes through the spikes too") {
    const Survey data = measured(hills, uniform_sites(count, 1), {0, 0.005});
    const Result result = detect(data);
    REQUIRE(result.counts.spikes > 0);
    SurfaceOptions options;
    options.smoothing = faultline::Smoothing::none;
    CHECK(worst((Fitted(data.sites, data.values, result, options)(data.sites) - data.values).array().abs()) < 1e-7);
}

TEST_CASE("surface: takes nothing across a thin polygon") {
    const Field f = [](double x, double y) { return x > 0.5 ? saddle(x, y) : bowl(x, y); };
    const auto is_inside = [](const Point& p) { return std::abs(p.x() - 0.5) < 0.2 * h; };
    const double west = 0.5 - 0.2 * h, east = 0.5 + 0.2 * h;
    const Points ring{{west, -0.1}, {east, -0.1}, {east, 1.1}, {west, 1.1}, {west, -0.1}};
    const Fitted surface = fitted(measured(f, sites_without(uniform_sites(count, 1), is_inside)), {{ring}});
    CHECK(worst(errors_of(surface, f, probes(std::not_fn(is_inside)))) < 1e-8);
}

TEST_CASE("surface: is straight and continuous between two creases that were surveyed") {
    const auto toe = [](double y) { return 0.5 + 0.04 * std::sin(6 * y); };
    const auto share = [&](double x, double y) { return (x - toe(y)) / (1.5 * h); };
    const Field f = [&](double x, double y) { return hills(x, y) + std::clamp(share(x, y), 0.0, 1.0); };
    const auto is_on_face = [&](const Point& p) { return std::abs(share(p.x(), p.y()) - 0.5) < 0.5; };
    Sites sites = sites_without(uniform_sites(count, 1), is_on_face);
    OwnCurves creases;
    for (const double shift : {0.0, 1.5 * h}) {
        creases.push_back({trace([&](double y) { return Point(toe(y) + shift, y); }, 41), FaultKind::crease});
        sites.points.insert(sites.points.end(), creases.back().points.begin(), creases.back().points.end());
    }
    const Fitted surface = fitted(measured(f, sites), creases);
    CHECK(rms(errors_of(surface, f, probes(is_on_face))) < 0.02);
    CHECK(largest_leap(surface, trace([](double t) { return Point(0.4 + 0.2 * t, 0.41); }, 50)) < 1e-6);
}

TEST_CASE("surface: several samples in a row on the wrong side raise no dome") {
    const Field f = [](double x, double y) { return hills(x, y) + step(x > 0.512, 1); };
    const Fitted surface = fitted(measured(f, survey_line_sites(2 * count, 1, 30)), {{{{0.5, -1}, {0.5, 2}}}});
    CHECK(worst(errors_of(surface, f, probes([](const Point& p) { return std::abs(p.x() - 0.5) > 0.04; }))) < 0.02);
}

TEST_CASE("surface: between survey lines, beats the chord across them however dense they are") {
    const Field f = [](double x, double y) { return std::sin(9 * x + 14 * y) + 0.3 * std::sin(31 * x - 17 * y); };
    constexpr int gaps = 16;
    const int along = GENERATE(100, 600);
    Sites sites = uniform_sites(0, 1);
    for (int line = 0; line <= gaps; ++line) {
        for (int k = 0; k <= along; ++k) sites.points.emplace_back(1.0 * k / along, 1.0 * line / gaps);
    }
    double chord = 0;
    for (const Point& p : probes()) {
        const double below = std::floor(gaps * p.y()), t = gaps * p.y() - below;
        chord += std::abs((1 - t) * f(p.x(), below / gaps) + t * f(p.x(), (below + 1) / gaps) - f(p.x(), p.y())) / 1500;
    }
    CHECK(errors_of(fitted(measured(f, sites)), f).mean() < 0.6 * chord);
}

TEST_CASE("surface: carries a ditch from one section to the next, also aslant") {
    const double slant = GENERATE(0.0, 0.2);
    const Field f = [&](double x, double y) { return -std::exp(-std::pow((x - 0.5 - slant * (y - 0.5)) / 0.04, 2)); };
    Sites sites = uniform_sites(0, 1);
    for (int section = 0; section <= 8; ++section) {
        for (int k = 0; k <= 100; ++k) sites.points.emplace_back(k / 100.0, section / 8.0);
    }
    CHECK(worst(errors_of(fitted(measured(f, sites)), f)) < 0.06);
}

TEST_CASE("surface: follows the floor of a winding valley between sections") {
    const Field f = [](double x, double y) { return std::abs(x - 0.5 - 0.04 * std::sin(6 * y)); };
    Sites sites = uniform_sites(0, 1);
    for (int section = 0; section <= 8; ++section) {
        for (int k = 0; k <= 100; ++k) sites.points.emplace_back(k / 100.0, section / 8.0);
    }
    const Points floor = trace([](double y) { return Point(0.5 + 0.04 * std::sin(6 * y), y); }, 200);
    double chord = 0;
    for (const Point& p : floor) {
        const double below = std::floor(8 * p.y()), t = 8 * p.y() - below;
        chord += ((1 - t) * f(p.x(), below / 8) + t * f(p.x(), (below + 1) / 8)) / double(floor.size());
    }
    CHECK(errors_of(fitted(measured(f, sites)), f, floor).mean() < chord);
}

TEST_CASE("surface: has no value outside the data and in large holes, and bridges the rest") {
    const Fitted lake = fitted(measured(hills, holed_sites(4 * count, 1, {0.5, 0.5}, 0.2)));
    for (const Point& point : Points{{0.5, 0.5}, {0.66, 0.5}, {-0.01, 0.5}, {1e300, 0}, {NAN, 0.5}, {0.5, HUGE_VAL}}) {
        CHECK(std::isnan(lake(point)));
        CHECK(lake.gradient(point).array().isNaN().all());
    }
    CHECK(worst(errors_of(lake, hills, probes([](const Point& p) { return (p - Point(0.5, 0.5)).norm() > 0.21; }))) <
          1e-4);
    CHECK(worst(errors_of(fitted(measured(hills, holed_sites(count, 1, {0.5, 0.5}, 3 * h))), hills)) < 1e-3);
    CHECK(worst(errors_of(fitted(measured(hills, survey_line_sites(2 * count, 1, 30))), hills)) < 1e-2);
    CHECK(worst(errors_of(fitted(measured(hills, clustered_sites(2 * count, 1, 100))), hills)) < 1e-2);
}

TEST_CASE("surface: takes nothing across a wall") {
    const auto in_wall = [](const Point& p) { return std::abs(p.y() - 0.5) < 2.6 * h; };
    const Sites sites = sites_without(lattice_sites(count), in_wall);
    const Field f = [](double x, double y) { return y > 0.5 ? saddle(x, y) : bowl(x, y); };
    const Survey data = measured(f, sites);
    Result result;
    CHECK(std::isfinite(Fitted(data.sites, data.values, result)({0.5, 0.5})));
    result.gaps = faultline::Gaps::wall;
    const Fitted surface(data.sites, data.values, result);
    CHECK(std::isnan(surface({0.5, 0.5})));
    CHECK(worst(errors_of(surface, f, probes([](const Point& p) { return std::abs(p.y() - 0.5) > 3.6 * h; }))) < 1e-8);
}

TEST_CASE("surface: stays within the values around it in a sliver") {
    const double width = GENERATE(0.001 * h, 0.1 * h, h);
    const Field f = [&](double x, double y) { return hills(x, y) + step(x > 0.5, 1) + step(x > 0.5 + width * y, 1); };
    const Survey data = measured(f, uniform_sites(count, 1), {0.02});
    const Fitted surface = fitted(data, {{{{0.5, -1}, {0.5, 2}}}, {{{0.5, 0}, {0.5 + 2 * width, 2}}}});
    const Points inside =
        trace([&](double t) { return Point(0.5 + width * (0.05 + 0.9 * t) / 2, 0.05 + 0.9 * t); }, 200);
    CHECK(worst(errors_of(surface, f, inside)) < 1.15);  // one side or the other, where it has no sample of its own
}

TEST_CASE("surface: wraps round with a period, and has no seam there") {
    const double start = GENERATE(0.0, -0.5, 7.25), noise = GENERATE(0.0, 0.02);
    const Field phase = [](double x, double y) { return 11 * x + 2 * y * y + step(across(x, y) > 0, 0.3); };
    Survey data = measured(phase, uniform_sites(10'000, 1), {noise});
    data.values = data.values.array() - (data.values.array() - start).floor();
    Result result;
    result.period = 1;
    const Fitted surface(data.sites, data.values, {result, {{straight}}});
    const Points points = probes();
    const Eigen::ArrayXd values = surface(points), turns = errors_of(surface, phase, points);
    CHECK(values.minCoeff() >= start);
    CHECK(values.maxCoeff() < start + 1.001);
    CHECK(worst((turns - turns.round()).abs()) < 1e-8 + 2 * noise);
    const Point at_the_wrap((2.82 + start - std::floor(start)) / 11, 0.3);
    CHECK((surface.gradient(at_the_wrap) - Point(11, 1.2)).norm() < 1e-5 + 50 * noise);
    SurfaceOptions options;
    options.period = 0;
    CHECK_THROWS_WITH(fitted(data, {}, options), ContainsSubstring("period must be positive"));
}

TEST_CASE("surface: does not depend on threads, the order of the rows, or how it is asked") {
    Survey data = measured(wavy_step().f, uniform_sites(8000, 1), {0.002});
    SurfaceOptions options;
    options.threads = 1;
    const OwnCurves curves{{trace([](double y) { return Point(Wave{}.x(y), y); }, 100)}};
    const Fitted alone = fitted(data, curves, options);
    options.threads = 3;
    const Fitted together(data.sites.colwise().reverse(), data.values.reverse(), curves, options);
    const faultline::Grid<double> grid{{0.1, 0.9}, {0.02, -0.016}, 40, 50};
    auto meanwhile = std::async(std::launch::async, [&] { return together(grid); });
    const Fitted::Raster values = together(grid);
    CHECK((meanwhile.get().array() == values.array()).all());
    Points nodes;
    for (Eigen::Index k = 0; k < values.size(); ++k) nodes.push_back(grid.node(k / 40, k % 40));
    CHECK((alone(grid).array() == values.array()).all());
    // Where the compiler fuses products into sums, it may round the place of a node either way.
    const Eigen::VectorXd at_nodes = alone(nodes);
    CHECK(((at_nodes - values.reshaped<Eigen::RowMajor>()).array().abs() < 1e-12).all());
    CHECK(alone(nodes[777]) == at_nodes[777]);
    CHECK(Point(together.gradient(nodes).row(777)) == alone.gradient(nodes[777]));
}

TEST_CASE("surface: honours the aspect, and any units and offsets") {
    const Field f = [](double x, double y) { return hills(x, y) + step(across(x, y) > 0, 1); };
    const Survey data = measured(f);
    const auto moved = [](const Point& p) { return Point(5e5 + 1e3 * p.x(), 1e-3 * p.y()); };
    std::vector<std::array<double, 3>> rows;
    for (Eigen::Index i = 0; i < data.values.size(); ++i) {
        const Point site = moved(data.sites.row(i));
        rows.push_back({site.x(), site.y(), 1e-20 * data.values[i]});
    }
    Result result;
    result.aspect = 1e6;
    const Fitted surface(rows, {result, {{{moved(straight[0]), moved(straight[1])}}}});
    const Fitted plain = fitted(data, {{straight}});
    const Point at(0.52, 0.5);
    CHECK_THAT(1e20 * surface(moved(at)), WithinAbs(plain(at), 1e-6));
    CHECK_THAT(1e23 * surface.gradient(moved(at)).x(), WithinAbs(plain.gradient(at).x(), 1e-3));
    CHECK_THAT(1e17 * surface.gradient(moved(at)).y(), WithinAbs(plain.gradient(at).y(), 1e-3));
    CHECK_THAT(surface.spacing(), WithinRel(1e3 * h, 0.1));
}

TEMPLATE_TEST_CASE("surface: works in each scalar type, from three arrays and a closed chain", "", float, long double) {
    using Site = faultline::Point<TestType>;
    std::vector<TestType> x, y, f;
    for (const Point& p : uniform_sites(400, 1).points) {
        x.push_back(TestType(p.x()));
        y.push_back(TestType(p.y()));
        f.push_back(TestType(p.x() + step((p - Point(0.5, 0.5)).lpNorm<Eigen::Infinity>() < 0.25, 3)));
    }
    const std::vector<faultline::Chain<TestType>> block{
        {{{0.25, 0.25}, {0.75, 0.25}, {0.75, 0.75}, {0.25, 0.75}}, faultline::Closure::closed}};
    const faultline::Surface<TestType> surface(x, y, f, block);
    CHECK_THAT(double(surface(Site(0.265625, 0.5))), WithinAbs(3.265625, 1e-5));
    CHECK_THAT(double(surface(Site(0.234375, 0.5))), WithinAbs(0.234375, 1e-5));
}

TEST_CASE("surface: takes few, collinear and constant samples") {
    using Rows = std::vector<std::array<double, 3>>;
    CHECK(std::isnan(Fitted(Rows{}, {})({0, 0})));
    CHECK(Fitted(Rows{{2, 3, 7}, {NAN, 0, 1}}, {})({2, 3}) == 7);
    CHECK_THAT(Fitted(Rows{{0, 0, 1}, {1, 0, 3}, {0, 1, 5}}, {})({0.25, 0.25}), WithinAbs(2.5, 1e-6));
    Rows line;
    for (int i = 0; i < 200; ++i) line.push_back({1.0 * i, 2.0 * i, 3.0 * i});
    CHECK_THAT(Fitted(line, {})({50.5, 101}), WithinAbs(151.5, 1e-6));
    CHECK(std::isnan(Fitted(line, {})({50, 120})));
    line.push_back({1e12, 0, 0});
    CHECK_THAT(Fitted(line, {})({50, 100}), WithinAbs(150, 1e-3));
    CHECK_THAT(fitted(measured([](double, double) { return 4.0; }), {{straight}})({0.5, 0.5}), WithinAbs(4, 1e-14));
}

TEST_CASE("surface: misuse throws, and names the cause") {
    const Survey data = measured(hills, uniform_sites(50, 1));
    CHECK_THROWS_WITH(fitted(data, {{straight}, {{{0, 0}}}}),
                      ContainsSubstring("curves[1].points must hold at least 2"));
    CHECK_THROWS_WITH(fitted(data, {{{{0, 0}, {NAN, 1}}}}), ContainsSubstring("curves[0].points[1] must be finite"));
    CHECK_THROWS_WITH(fitted(data, {{{{0, 0}, {1e300, 1}}}}), ContainsSubstring("too far from the samples"));
    CHECK_THROWS_WITH(fitted(data, {{straight, FaultKind::jump, -1}}), ContainsSubstring("curves[0].width"));
    Result other;
    other.flags.resize(49);
    CHECK_THROWS_WITH(Fitted(data.sites, data.values, other), ContainsSubstring("result is for 49 samples"));
    CHECK_THROWS_WITH(fitted(data)(faultline::Grid<double>{{0, 0}, {1, 1}, -1, 1}), ContainsSubstring("grid.columns"));
    CHECK_THROWS_WITH(fitted(data)(faultline::Grid<double>{{0, 0}, {1, 1}, 2'000'000'000, 2'000'000'000}),
                      ContainsSubstring("too large"));
    CHECK_THROWS_WITH(fitted(data)(Eigen::MatrixXd::Zero(4, 3)), ContainsSubstring("points must have 2 columns"));
}

}  // namespace surface_tests
