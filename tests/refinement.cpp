#include <faultline/refinement.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace refinement_tests {

using faultline::Closure;
using faultline::FaultKind;
using faultline::Kinds;
using faultline::Sketch;
using support::detect;
using support::Point;
using support::Points;
using support::Result;
using support::usual_survey;

using Chain = faultline::Chain<double>;
using Survey = faultline::Survey<double>;

constexpr double h = support::usual_spacing;

Result refined(const support::Survey& data, const Chain& rough, FaultKind kind = FaultKind::jump) {
    const Survey survey(data.sites, data.values, support::looking_for(Kinds::jumps_and_creases));
    return faultline::report(survey, faultline::refine(survey, Sketch(survey, rough, kind)));
}

/// Twelve points beside the wave, from y = 0.02 to 0.98.
Points beside_wave(double offset) {
    const auto at = [&](double t) { return Point(support::Wave{}.x(0.02 + 0.96 * t) + offset, 0.02 + 0.96 * t); };
    return support::trace(at, 12);
}

TEST_CASE("a rough curve is placed on the fault, whichever way it runs") {
    const auto data = usual_survey(support::wavy_step(), 1);
    const double offset = GENERATE(-1.0, 0.0, 1.0);
    const bool reversed = GENERATE(false, true);
    CAPTURE(offset, reversed);
    Points rough = beside_wave(offset * h);
    if (reversed) std::reverse(rough.begin(), rough.end());
    const Result result = refined(data, {rough});
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
    CHECK(support::score(result, data).rms < 0.15);
    CHECK(result.faults[0].tangent(0.5).y() < 0);
    CHECK(result.faults[0].typical_jump == Approx(0.2).epsilon(0.02));
}

TEST_CASE("a rough loop is placed and stays closed") {
    const auto data = usual_survey(support::ring(), 2);
    Chain rough{{}, Closure::closed};
    for (int k = 0; k < 16; ++k) {
        rough.points.push_back(Point(0.52, 0.47) +
                               (0.3 + h) * Point(std::cos(k * support::pi / 8), std::sin(k * support::pi / 8)));
    }
    const Result result = refined(data, rough);
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].closed());
    CHECK(support::score(result, data).rms < 0.15);
}

TEST_CASE("a rough curve may start and end outside the data") {
    const auto data =
        usual_survey({[](double x, double y) { return support::hills(x, y) + support::step(x > 0.5, 0.2); },
                      {{FaultKind::jump, {{0.5, 0}, {0.5, 1}}}}},
                     3);
    const double beyond = GENERATE(0.0, 0.1, 1.0);
    CAPTURE(beyond);
    const auto score = support::score(refined(data, {{{0.5 + h, -beyond}, {0.5 - h, 1 + beyond}}}), data);
    CHECK(score.matches());
    CHECK(score.rms < 0.15);
}

TEST_CASE("a curve where there is no fault is rejected") {
    const auto data = usual_survey(support::smooth_surface(), 4, {GENERATE(0.0, 0.02), 0, 4});
    const FaultKind kind = GENERATE(FaultKind::jump, FaultKind::crease);
    const Survey survey(data.sites, data.values);
    for (const double offset : {-0.3, -0.15, 0.0, 0.15, 0.3}) {
        CAPTURE(offset);
        const Sketch rough(survey, Chain{beside_wave(offset)}, kind);
        REQUIRE(rough.size() == 1);
        CHECK(faultline::refine(survey, rough).size() == 0);
    }
}

TEST_CASE("a rough curve that is too short, not finite or far away is refused") {
    const auto data = usual_survey(support::wavy_step(), 5);
    CHECK_THROWS_WITH(refined(data, {{Point(0.5, 0.5)}}), StartsWith("rough needs 2"));
    CHECK_THROWS_WITH(refined(data, {{{0.5, 0.5}, {0.5, 0.7}}, Closure::closed}), StartsWith("rough needs 3"));
    CHECK_THROWS_WITH(refined(data, {{{0.5, 0.5}, {0.5, std::nan("")}}}), StartsWith("rough has the point"));
    CHECK_THROWS_WITH(refined(data, {{{0.5, 0.5}, {4e5, 6e6}}}), StartsWith("rough has the point"));
    CHECK(refined(data, {{{0.5, 0.5}, {0.5, 0.5}}}).faults.empty());
}

TEST_CASE("the paper's faults are placed to a tenth of the spacing, and their jumps measured to two percent") {
    const auto seed = GENERATE(1U, 2U, 3U);
    const auto data = support::survey(support::paper_surface(), support::uniform_sites(10000, seed));
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 2);
    CHECK(support::score(result, data).rms < 0.1);
    CHECK(support::score(result, data).hausdorff < 0.6);

    const auto jump_on_arc = [](const Point& p) {
        const Point on = 0.4 * p.normalized();
        return std::abs(std::sqrt(3.84) - 2 * std::sqrt(0.99) + 0.1 -
                        (on.x() - support::Wave{0.7, 0.1}.x(on.y()) + 0.3));
    };
    double worst = 0;
    int stations = 0;
    for (const auto& fault : result.faults) {
        for (const auto& station : fault.profile) {
            if (support::distance_to_ends(station.position, fault) < 0.05) continue;
            const double jump = station.position.norm() < 0.5 ? jump_on_arc(station.position) : 0.2;
            worst = (std::max)(worst, std::abs((station.left - station.right) / jump - 1));
            ++stations;
        }
    }
    CHECK(stations > 100);
    CHECK(worst < 0.02);
}

TEST_CASE("a jump of a few noise deviations is placed and measured") {
    const double deviations = GENERATE(10.0, 4.0, 2.5);
    CAPTURE(deviations);
    const auto data = support::survey(support::wavy_step(), support::uniform_sites(10000, 6), {0.2 / deviations, 0, 6});
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
    CHECK(support::score(result, data).rms < 0.15 + 1 / deviations);
    CHECK(result.faults[0].typical_jump == Approx(0.2).epsilon(0.5 / deviations));
}

TEST_CASE("significance falls as the noise rises") {
    double last = support::infinity;
    for (const double noise : {0.002, 0.01, 0.05}) {
        const Result result = detect(usual_survey(support::wavy_step(), 7, {noise, 0, 7}));
        REQUIRE(result.faults.size() == 1);
        CHECK(result.faults[0].significance < last / 2);
        last = result.faults[0].significance;
    }
}

TEST_CASE("a ramp is one jump on its centre line, with its whole throw and its width") {
    const double width = GENERATE(0.0, 3.0, 5.0);
    CAPTURE(width);
    const auto data = usual_survey(support::wavy_step(0.2, width * h), 8, {0.002, 0, 8});
    const Result result = detect(data, support::looking_for(Kinds::jumps_and_creases));
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).matches());
    CHECK(support::score(result, data).rms < 0.15);
    CHECK(result.faults[0].typical_jump == Approx(0.2).epsilon(0.02));
    constexpr double obliquity = 0.88;  // the median width across the wave, for each unit along x
    CHECK_THAT(result.faults[0].width / h, WithinAbs(obliquity * width, 0.5));
}

TEST_CASE("creases are placed where their sides intersect, with their change of slope") {
    const auto data = usual_survey(support::creases(), GENERATE(9U, 10U));
    const Result result = detect(data, support::looking_for(Kinds::jumps_and_creases));
    REQUIRE(result.faults.size() == 2);
    CHECK(support::score(result, data).matches());
    CHECK(support::score(result, data).rms < 0.06);
    const auto &valley = result.faults[0], &ridge = result.faults[1];
    CHECK(valley.slope_change == Approx(2.12).epsilon(0.02));  // twice the median of sqrt(1 + x'(y)^2)
    CHECK(ridge.slope_change == Approx(-2).epsilon(0.02));
    CHECK(valley.typical_jump == 0);
    CHECK(detect(data).faults.empty());
}

TEST_CASE("a corner that holds no sample is seldom left round") {
    int rounded = 0;
    for (std::uint64_t seed = 1; seed <= 16; ++seed) {
        const auto data = support::usual_survey(support::building(), seed);
        rounded += int(support::score(support::detect(data), data).hausdorff > 1);
    }
    CHECK(rounded <= 2);
}

}  // namespace refinement_tests
