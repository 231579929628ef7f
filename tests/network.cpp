#include <faultline/network.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace network_tests {

using faultline::Sketch;
using support::detect;
using support::distance_to_ends;
using support::distance_to_line;
using support::Point;
using support::Points;
using support::Result;
using support::usual_survey;

constexpr double h = support::usual_spacing;

/// Leaves out the first and last segments, with which a curve may end on itself.
std::size_t self_crossings(const Points& line) {
    const auto side = [&](std::size_t segment, const Point& p) {
        const Point along = line[segment + 1] - line[segment], to = p - line[segment];
        return along.x() * to.y() - along.y() * to.x();
    };
    const auto straddles = [&](std::size_t a, std::size_t b) {
        return side(a, line[b]) * side(a, line[b + 1]) < -1e-24;
    };
    std::size_t count = 0;
    for (std::size_t a = 1; a + 2 < line.size(); ++a) {
        for (std::size_t b = a + 2; b + 2 < line.size(); ++b) count += std::size_t(straddles(a, b) && straddles(b, a));
    }
    return count;
}

TEST_CASE("a fault that crosses the data reaches both edges") {
    const Result result = detect(usual_survey(support::wavy_step(), GENERATE(1U, 2U, 3U)));
    REQUIRE(result.faults.size() == 1);
    CHECK_FALSE(result.faults[0].closed());
    CHECK_THAT(result.faults[0].curve(0).y(), WithinAbs(1, h / 2));
    CHECK_THAT(result.faults[0].curve(1).y(), WithinAbs(0, h / 2));
    CHECK(result.junctions.empty());
}

TEST_CASE("one fault is one curve, however it is sampled") {
    const int layout = GENERATE(range(0, 4));
    CAPTURE(layout);
    const std::vector<support::Sites> layouts{support::lattice_sites(6400), support::graded_sites(6400, 4),
                                              support::survey_line_sites(6400, 4), support::repeated_sites(6400, 4)};
    const auto data = support::survey(support::wavy_step(), layouts[std::size_t(layout)]);
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.rms < 0.2);
    CHECK(score.hausdorff < 0.6);
}

TEST_CASE("pieces of one fault are joined, and their overlap is dropped") {
    const auto data = usual_survey(support::wavy_step(), 5);
    const faultline::Survey<double> survey(data.sites, data.values);
    Sketch pieces(survey, faultline::Chain<double>{support::Wave{}.line(0.02, 0.6)});
    pieces += Sketch(survey, faultline::Chain<double>{support::Wave{}.line(0.98, 0.4)});
    pieces = faultline::refine(survey, pieces);
    REQUIRE(pieces.size() == 2);
    const Result result = faultline::report(survey, faultline::connect(survey, pieces));
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].length() == Approx(1.13).epsilon(0.02));
    CHECK(support::score(result, data).hausdorff < 0.6);
}

TEST_CASE("connecting a second time keeps every stretch of a fault that min_jump has cut") {
    const auto f = [](double x, double y) { return support::step(x > 0.5, 0.1 + 2 * (y - 0.5) * (y - 0.5)); };
    const auto data = usual_survey({f, {}}, 5);
    support::Options options;
    options.min_jump = 0.2;
    const faultline::Survey<double> survey(data.sites, data.values, options);
    const Sketch once = connect(survey, refine(survey, trace_faults(survey, faultline::FaultKind::jump, 0)));
    REQUIRE(once.size() == 2);
    CHECK(connect(survey, once).size() == 2);
}

TEST_CASE("a loop closes") {
    const double radius = GENERATE(0.3, 0.08);
    const Result result = detect(usual_survey(support::ring(radius), 6, {GENERATE(0.0, 0.02), 0, 6}));
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].closed());
    CHECK_THAT(result.faults[0].length() / (2 * support::pi), WithinAbs(radius, 0.3 * h));
}

TEST_CASE("corners stay sharp") {
    // Now and then no sample falls near a corner, so this judges twenty of them together.
    std::vector<double> misses;
    std::ptrdiff_t kinks = 0;
    for (const unsigned seed : {1U, 2U, 3U, 4U, 5U}) {
        const auto data = usual_survey(support::building(), seed);
        const Result result = detect(data);
        REQUIRE(result.faults.size() == 1);
        const auto& fault = result.faults[0];
        CHECK(fault.closed());
        const Points line = fault.polyline(h / 100);
        for (std::size_t k = 0; k < 4; ++k) misses.push_back(distance_to_line(data.faults[0].line[k], line));
        kinks += std::count_if(fault.profile.begin() + 1, fault.profile.end(), [&](const auto& station) {
            return fault.tangent(station.t - 1e-6).dot(fault.tangent(station.t + 1e-6)) < 0.7;
        });
    }
    CHECK(support::median(misses) < 0.4 * h);
    CHECK(kinks >= 16);
    CHECK(kinks <= 20);
}

TEST_CASE("a fault stops at the tips where its jump dies out") {
    const auto data = usual_survey(support::fading_tips(), GENERATE(9U, 10U));
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
    for (const double t : {0.0, 1.0}) {
        CHECK_THAT(std::abs(result.faults[0].curve(t).y() - 0.5), WithinAbs(0.32, 0.05));
    }
}

TEST_CASE("faults six spacings apart stay apart") {
    const auto data = usual_survey(support::twins(6 * h), GENERATE(11U, 12U));
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 2);
    CHECK(support::score(result, data).hausdorff < 0.6);
    for (const auto& fault : result.faults) CHECK(fault.typical_jump == Approx(0.2).epsilon(0.01));
    CHECK(result.junctions.empty());
}

TEST_CASE("at a junction the ending curve meets the other exactly, and that one stays whole") {
    const auto data = usual_survey(support::t_junction(), GENERATE(13U, 14U, 15U));
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 2);
    REQUIRE(result.junctions.size() == 1);
    const auto& junction = result.junctions[0];
    REQUIRE(junction.through == 0);
    REQUIRE(junction.ending == 1);
    CHECK(result.faults[0].length() == Approx(1.13).epsilon(0.02));
    CHECK((junction.position - Point(0.5, 0.5)).norm() < h);
    CHECK(distance_to_ends(junction.position, result.faults[1]) < 1e-12);
    CHECK(distance_to_line(junction.position, result.faults[0].polyline(1e-7)) < 2e-7);
}

TEST_CASE("a splay reaches its main fault through the narrow wedge between them") {
    // The wedge is a little above the ground beside it, and far above what lies beyond the main fault.
    const auto height = [](double x, double y) {
        return support::hills(x, y) + (y > 0.6 ? -2 : support::step(y > 0.6 - 0.7 * (x - 0.3), 0.5));
    };
    const unsigned seed = GENERATE(range(12U, 16U));
    CAPTURE(seed);
    const Result result = detect(usual_survey({height, {}}, seed));
    REQUIRE(result.faults.size() == 2);
    REQUIRE(result.junctions.size() == 1);
    CHECK((result.junctions[0].position - Point(0.3, 0.6)).norm() < 1.5 * h);
}

TEST_CASE("the ground beyond a greater fault does not draw aside one that crosses it") {
    const support::Wave wave;
    const auto height = [&](double x, double y) {
        return support::hills(x, y) + support::step(x > wave.x(y), 0.2) + support::step(y > 0.35 + 0.3 * x, 0.5);
    };
    const unsigned seed = GENERATE(7U, 13U, 36U);
    CAPTURE(seed);
    const auto data = usual_survey({height, support::crossing().faults}, seed);
    CHECK(support::score(detect(data), data).hausdorff < 1);
}

TEST_CASE("faults that cross both go through") {
    const auto data = usual_survey(support::crossing(), GENERATE(16U, 17U));
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 2);
    CHECK(score.hausdorff < 1);
}

TEST_CASE("no curve runs across a large hole") {
    const Point centre(0.5, 0.5);
    const auto data =
        support::survey(support::wavy_step(), support::holed_sites(6400, GENERATE(18U, 19U), centre, 0.13));
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 2);
    for (const auto& fault : result.faults) {
        CHECK_THAT(distance_to_line(centre, fault.polyline(h / 100)), WithinAbs(0.13, h));
    }
}

TEST_CASE("in a crowded scene no curve crosses itself or doubles another") {
    const auto seed = GENERATE(20U, 21U);
    const auto data = support::survey(support::town(4, seed), support::uniform_sites(10000, seed), {0.03, 0.005, seed});
    const Result result = detect(data);
    CHECK(support::score(result, data).matches());
    double found = 0, exact = 0;
    for (const auto& fault : result.faults) {
        CHECK(self_crossings(fault.polyline(1e-4)) == 0);
        found += fault.length();
    }
    for (const auto& wall : data.faults) {
        for (std::size_t k = 1; k < wall.line.size(); ++k) exact += (wall.line[k] - wall.line[k - 1]).norm();
    }
    CHECK(found == Approx(exact).epsilon(0.03));
}

TEST_CASE("a curve that has collapsed to a point is left out of the report") {
    const auto data = support::small_survey();
    const faultline::Survey<double> survey(data.sites, data.values);
    const faultline::Sketch collapsed(survey, faultline::Chain<double>{{{0.5, 0.5}, {0.5, 0.5}}});
    CHECK(faultline::report(survey, collapsed).faults.empty());
    CHECK(faultline::report(survey, faultline::connect(survey, collapsed)).faults.empty());
}

}  // namespace network_tests
