#include "catch.hpp"
#include "support/detection.hpp"
#include "support/textures.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace scale_tests {

using support::blurred_noise;
using support::detect;
using support::Options;
using support::Point;
using support::Raster;
using support::raster_survey;
using support::Result;

/// One curve, which covers the fault within twice the tolerance.
void require_whole(const Result& result, support::Survey data, double tolerance) {
    data.spacing = support::constant_spacing(tolerance);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, data).recall > 0.95);
    CHECK(support::score(result, data).precision > 0.95);
}

Raster quiet_ground(Eigen::Index side, unsigned seed) { return 0.003 * blurred_noise(side, 0, seed); }

/// A wide scarp, and beside it a block of 12 by 12 with a twentieth of its jump.
support::Survey scarp_and_block() {
    Raster ground = quiet_ground(200, 3);
    ground.block(60, 160, 12, 12) += 0.1;
    return raster_survey(ground, 2, 20);
}

TEST_CASE("a ramp of any width is one curve with its whole throw and width, at a scale to match") {
    const double width = GENERATE(6.0, 11.0, 18.0, 30.0);
    CAPTURE(width);
    const auto data = raster_survey(quiet_ground(200, 1), 2, width);
    const Result result = detect(data);
    require_whole(result, data, 1);
    CHECK(result.faults[0].typical_jump == Approx(2).epsilon(0.01));
    CHECK(result.faults[0].width == Approx(width).epsilon(0.1));
    CHECK(result.faults[0].scale > width / 8);
    CHECK(result.faults[0].scale < width);
}

TEST_CASE("a sharp, clean fault has the scale of the samples") {
    const Result result = detect(support::small_survey());
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].scale == Approx(result.spacing).epsilon(0.2));
}

TEST_CASE("more samples of a rounded scarp give no worse a curve") {
    const auto scarp = [](double x, double y) { return 0.1 * y + 0.15 * std::tanh((x - support::Wave{}.x(y)) / 0.02); };
    const auto count = GENERATE(std::size_t{5000}, std::size_t{20000}, std::size_t{100000});
    CAPTURE(count);
    const auto data =
        support::survey({scarp, support::wavy_step().faults}, support::uniform_sites(count, 2), {0.003, 0, 2});
    const Result result = detect(data);
    require_whole(result, data, 0.004);
    CHECK(result.faults[0].typical_jump == Approx(0.3).epsilon(0.08));
}

TEST_CASE("a long fault is found though its jump is below the noise") {
    const auto data = raster_survey(blurred_noise(300, 0, GENERATE(1U, 2U)), 0.8);
    const Result result = detect(data);
    require_whole(result, data, 2);
    CHECK(result.faults[0].typical_jump == Approx(0.8).epsilon(0.08));
}

TEST_CASE("a step is found in correlated noise, and among wild patches") {
    const auto seed = GENERATE(1U, 2U);
    Raster ground = 0.75 * blurred_noise(220, 1.2, seed) + 0.5 * blurred_noise(220, 0, seed + 10);
    support::Random random(seed);
    for (int patches = GENERATE(0, 100); patches > 0; --patches) {
        const Point corner = 216 * random.point();
        ground.block(Eigen::Index(corner.x()), Eigen::Index(corner.y()), 3, 3) += 15 * random.normal();
    }
    const auto data = raster_survey(ground, 3, 3);
    Options options;
    options.min_length = 30;  // the rim of a patch is a true step
    require_whole(detect(data, options), data, 1.5);
}

TEST_CASE("the edges that a median filter leaves in noise are texture, and a step among them is not") {
    const Raster ground = support::filtered_noise(160, GENERATE(1U, 2U));
    CHECK(detect(raster_survey(ground)).faults.empty());
    const auto data = raster_survey(ground, 3, 2);
    require_whole(detect(data), data, 1.5);
}

TEST_CASE("fractal ground has no faults at any scale") {
    CHECK(detect(raster_survey(support::fractal_ground(200, GENERATE(0.4, 0.7, 1.0), 1))).faults.empty());
}

TEST_CASE("densely sampled hills have no faults at any scale") {
    CHECK(detect(support::survey(support::smooth_surface(), support::uniform_sites(40000, 1), {0.002, 0, 1}))
              .faults.empty());
}

TEST_CASE("a crease does not pass for a jump on a coarse level") {
    const auto ridge = [](double x, double y) { return support::hills(x, y) - std::abs(0.8 * x + 0.6 * y - 0.7); };
    const auto seed = GENERATE(1U, 2U, 3U, 4U);
    CHECK(detect(support::survey({ridge, {}}, support::uniform_sites(10000, seed), {0.003, 0, seed})).faults.empty());
}

TEST_CASE("a wide zone is one fault and not its strands") {
    // Each strand takes a third of the throw in one step, and shifts sideways every 30 samples. Alone, it would be
    // found.
    Raster ground = 0.08 * blurred_noise(180, 0, 4);
    for (Eigen::Index x = 0; x < 180; ++x) {
        for (Eigen::Index strand = 0; strand < 3; ++strand) {
            const double offset = 3.0 * double(strand - 1) + ((x + 10 * strand) / 30 % 2 == 0 ? -0.8 : 0.8);
            ground.row(x).tail(180 - Eigen::Index(support::Meander{180}.y(double(x)) + offset + 1)) += 0.3;
        }
    }
    const auto data = raster_survey(ground, 1e-9);
    const Result result = detect(data);
    require_whole(result, data, 1);
    CHECK(result.faults[0].typical_jump == Approx(0.9).epsilon(0.05));
}

TEST_CASE("a scarp between a ridge and a trough is one fault, whose throw lies between its two readings") {
    Raster ground = 0.5 * blurred_noise(200, 1.5, 4);
    for (Eigen::Index i = 0; i < ground.size(); ++i) {
        const Eigen::Index x = i % 200, y = i / 200;
        const double across = double(y) - support::Meander{200}.y(double(x));
        ground(x, y) += std::copysign(30, across) * std::exp(-std::pow((std::abs(across) - 12) / 5, 2));
    }
    const auto data = raster_survey(ground, 70, 14);
    const Result result = detect(data);
    require_whole(result, data, 1);
    CHECK(result.faults[0].typical_jump > 70);
    CHECK(result.faults[0].typical_jump < 130);
}

TEST_CASE("a straight ramp without noise is followed along its middle, though its own slope is a perfect plane") {
    const auto ramp = [](double /*x*/, double y) { return std::clamp((y - 0.48) / 0.04, 0.0, 1.0); };
    const auto sites = support::uniform_sites(10'000, GENERATE(range(1U, 9U)));
    const auto data = support::survey({ramp, {{faultline::FaultKind::jump, {{0, 0.5}, {1, 0.5}}}}}, sites);
    CHECK(support::score(detect(data), data).hausdorff < 0.5);
}

TEST_CASE("two noisy faults seven spacings apart are not taken for one zone") {
    const auto data = support::usual_survey(support::twins(7 * support::usual_spacing), 5, {0.01, 0, 5});
    const Result result = detect(data);
    CHECK(result.faults.size() == 2);
    CHECK(support::score(result, data).matches());
}

TEST_CASE("a ramp with more drag than throw is not given up before its width is known") {
    const std::uint64_t seed = GENERATE(1U, 2U, 3U);
    support::Raster ground = support::blurred_noise(96, 1.2, seed);
    for (Eigen::Index x = 0; x < ground.rows(); ++x) {
        for (Eigen::Index y = 0; y < ground.cols(); ++y) {
            const double above = double(y) - support::Meander{96}.y(double(x));
            ground(x, y) += above + 90 * (1 - std::exp(-(std::max)(above - 4, 0.0) / 12));
        }
    }
    const auto data = raster_survey(ground, 60, 8);
    require_whole(detect(data), data, 2);  // within the ramp; the drag pulls it off the middle
}

TEST_CASE("blocks six spacings across are found in noise, each as one loop") {
    const auto blocks = [](double x, double y) {
        return support::step(std::hypot(std::fmod(x, 0.25) - 0.125, std::fmod(y, 0.25) - 0.125) < 0.055, 12);
    };
    std::vector<support::Curve> rims;
    for (const double x : {0.125, 0.375, 0.625, 0.875}) {
        for (const double y : {0.125, 0.375, 0.625, 0.875})
            rims.push_back({faultline::FaultKind::jump, support::arc({x, y}, 0.055)});
    }
    const auto seed = GENERATE(1U, 2U, 3U, 4U);
    const auto data = support::survey({blocks, rims}, support::uniform_sites(3000, seed), {1, 0, seed});
    const auto score = support::score(detect(data), data);
    CHECK(score.precision > 0.9);
    // One block of the 64 is missed, as docs/accuracy.md says.
    CHECK(score.curves >= 15);
    CHECK(score.curves <= 16);
    CHECK(score.recall > 0.9);
}

TEST_CASE("a small sharp block is found beside a wide scarp, each at its own scale") {
    const Result result = detect(scarp_and_block());
    REQUIRE(result.faults.size() == 2);
    CHECK(result.faults[1].closed());
    CHECK(result.faults[1].length() == Approx(48).epsilon(0.03));
    CHECK(result.faults[1].typical_jump == Approx(0.1).epsilon(0.03));
    CHECK(result.faults[0].scale > 3 * result.faults[1].scale);
}

TEST_CASE("coarse levels neither bridge nor replace the buildings of a noisy town") {
    const auto seed = GENERATE(22U, 25U, 28U);
    const auto data = support::survey(support::town(4, seed), support::uniform_sites(10000, seed), {0.03, 0, seed});
    const Result result = detect(data);
    CHECK(result.faults.size() == 16);
    CHECK(support::score(result, data).matches());
    for (const auto& fault : result.faults) CHECK(fault.length() < 0.7);
}

TEST_CASE("a sharp step just beyond the shoulder of a wide ramp is a fault of its own") {
    Raster ground = 0.005 * blurred_noise(150, 0, 9);
    for (Eigen::Index x = 0; x < 150; ++x)
        ground.row(x).tail(135 - Eigen::Index(support::Meander{150}.y(double(x)))) += 0.15;
    const Result result = detect(raster_survey(ground, 1, 15));
    REQUIRE(result.faults.size() == 2);
    CHECK((std::min)(result.faults[0].typical_jump, result.faults[1].typical_jump) == Approx(0.15).epsilon(0.1));
}

TEST_CASE("a coarse curve ends at the edge of the data") {
    const Result result = detect(raster_survey(quiet_ground(150, 6), 2, GENERATE(12.0, 20.0)));
    REQUIRE(result.faults.size() == 1);
    CHECK_THAT(result.faults[0].curve(0).x(), WithinAbs(0, 0.5));
    CHECK_THAT(result.faults[0].curve(1).x(), WithinAbs(149, 0.5));
}

TEST_CASE("finest_scale overlooks small detail, and places the rest at that scale") {
    Options options;
    options.finest_scale = 9;
    const auto data = scarp_and_block();
    const Result result = detect(data, options);
    require_whole(result, data, 1);
    CHECK(result.faults[0].scale >= 9);

    const auto sharp = raster_survey(quiet_ground(200, 7), 1);
    const Result blurred = detect(sharp, options);
    require_whole(blurred, sharp, 1);
    CHECK(blurred.faults[0].scale >= 9);
}

TEST_CASE("max_width makes a wider ramp a slope") {
    const auto data = scarp_and_block();
    Options options;
    options.max_width = 30;
    CHECK(detect(data, options).faults.size() == 2);
    options.max_width = GENERATE(0.0, 12.0);
    const Result result = detect(data, options);
    REQUIRE(result.faults.size() == 1);
    CHECK(result.faults[0].closed());
}

TEST_CASE("finest_scale and max_width are checked") {
    const auto with = [](Options options, double finest_scale, double max_width) {
        options.finest_scale = finest_scale;
        options.max_width = max_width;
        return detect(support::small_survey(), options);
    };
    CHECK_THROWS_WITH(with({}, -1, 1), StartsWith("options.finest_scale"));
    CHECK_THROWS_WITH(with({}, 0, std::nan("")), StartsWith("options.max_width"));
    CHECK_THROWS_WITH(with(Options::paper(1), 0, 1), EndsWith("the scale of the samples"));
    const Result too_coarse = with({}, 1e300, 1);
    CHECK(too_coarse.faults.empty());
    CHECK(too_coarse.least_jump == support::infinity);
}

/// White, correlated, filtered and fractal.
Raster ground_of_kind(int kind) {
    if (kind < 2) return blurred_noise(160, 1.5 * kind, 8);
    return kind == 2 ? support::filtered_noise(160, 8) : support::fractal_ground(160, 0.7, 8);
}

TEST_CASE("a sharp fault of least_jump across the survey is found, whatever the ground") {
    const int kind = GENERATE(range(0, 4));
    CAPTURE(kind);
    const Raster ground = ground_of_kind(kind);
    const double least = detect(raster_survey(ground)).least_jump;
    REQUIRE(least > 0);  // or there would be no fault to recall
    const auto data = raster_survey(ground, least);
    CHECK(support::score(detect(data), data).matches());
    CHECK(detect(raster_survey(ground, least / 10)).faults.empty());
}

TEST_CASE("a fault of a quarter of least_jump is mostly not found") {
    int found = 0;
    for (int kind = 0; kind < 4; ++kind) {
        const Raster ground = ground_of_kind(kind);
        const auto data = raster_survey(ground, detect(raster_survey(ground)).least_jump / 4);
        found += int(support::score(detect(data), data).recall > 0.5);
    }
    CHECK(found <= 1);
}

}  // namespace scale_tests
