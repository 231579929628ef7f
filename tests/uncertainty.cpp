#include "catch.hpp"
#include "support/detection.hpp"
#include "support/textures.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

namespace uncertainty_tests {

using support::detect;
using support::Point;
using support::Result;

/// Errors beside the standard deviations that were claimed for them.
struct Calibration {
    double count = 0, within_two = 0, errors = 0, claims = 0;

    void add(double error, double claim) {
        ++count;
        within_two += std::abs(error) <= 2 * claim ? 1 : 0;
        errors += error * error;
        claims += claim * claim;
    }
    void check() const {
        REQUIRE(count > 100);
        CHECK(within_two / count >= 0.9);
        CHECK(std::sqrt(claims / errors) < 2);
    }
};

TEST_CASE("nine positions in ten lie within two deviations of the fault, and the deviations are not inflated") {
    const auto [surface, noise] = GENERATE(table<support::Surface, double>({{support::wavy_step(), 0},
                                                                            {support::wavy_step(), 0.07},
                                                                            {support::building(), 0.01},
                                                                            {support::ring(), 0.02}}));
    CAPTURE(noise);
    Calibration positions;
    for (unsigned seed = 1; seed <= 4; ++seed) {
        for (const auto& fault : detect(support::usual_survey(surface, seed, {noise, 0, seed})).faults) {
            for (const auto& station : fault.profile)
                positions.add(support::distance_to_line(station.position, surface.faults[0].line), station.uncertainty);
        }
    }
    positions.check();
}

TEST_CASE("the deviations of a crease in noise are true to its errors, to its ends") {
    const auto f = [](double x, double y) { return support::hills(x, y) - std::abs(0.8 * x + 0.6 * y - 0.7); };
    Calibration positions;
    for (unsigned seed = 1; seed <= 8; ++seed) {
        const auto survey = support::usual_survey({f, {}}, seed, {0.003, 0, seed});
        for (const auto& fault : detect(survey, support::looking_for(faultline::Kinds::creases)).faults) {
            for (const auto& station : fault.profile)
                positions.add(station.position.dot(Point(0.8, 0.6)) - 0.7, station.uncertainty);
        }
    }
    positions.check();
}

TEST_CASE("the standard error of the jump is true to the noise") {
    const double noise = GENERATE(0.01, 0.05);
    Calibration jumps;
    for (unsigned seed = 1; seed <= 4; ++seed) {
        for (const auto& fault : detect(support::usual_survey(support::wavy_step(), seed, {noise, 0, seed})).faults) {
            for (const auto& station : fault.profile) jumps.add(station.left - station.right - 0.2, station.jump_error);
            CHECK(fault.jump_error > noise / 4);
        }
    }
    jumps.check();
}

TEST_CASE("slip that swings along a zone is followed, with a true error") {
    const auto slip = [](double x) { return 1 + 0.5 * std::sin(x / 9); };
    support::Survey data = support::raster_survey(0.04 * support::blurred_noise(180, 1.5, GENERATE(1U, 2U)));
    for (Eigen::Index i = 0; i < data.values.size(); ++i)
        data.values(i) += slip(data.sites(i, 0)) * std::clamp((data.sites(i, 1) - 90) / 8, -0.5, 0.5);
    const Result result = detect(data);
    REQUIRE(result.faults.size() == 1);
    double squares = 0, variances = 0;
    for (const auto& station : result.faults[0].profile) {
        squares += std::pow(station.left - station.right - slip(station.position.x()), 2);
        variances += std::pow(station.jump_error, 2);
    }
    CHECK(std::sqrt(squares / double(result.faults[0].profile.size())) < 0.08);
    CHECK(std::sqrt(variances / squares) > 0.6);
    CHECK(std::sqrt(variances / squares) < 1.8);
}

TEST_CASE("a fault along the rows of a raster may lie anywhere between two of them") {
    const auto f = [](double x, double y) { return support::hills(x, y) + support::step(x > 0.503, 0.2); };
    const Result result = detect(support::survey({f, {}}, support::lattice_sites(6561)));
    REQUIRE(result.faults.size() == 1);
    CHECK_THAT(result.faults[0].uncertainty / support::usual_spacing, WithinAbs(1 / std::sqrt(12.0), 0.05));
}

TEST_CASE("a curve is less sure across a hole than among samples") {
    const Point hole(support::Wave{}.x(0.5), 0.5);
    std::vector<double> ratios;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        const Result result =
            detect(support::survey(support::wavy_step(), support::holed_sites(6400, seed, hole, 0.04)));
        REQUIRE(result.faults.size() == 1);
        const auto& profile = result.faults[0].profile;
        const auto nearer = [&](const auto& a, const auto& b) {
            return (a.position - hole).norm() < (b.position - hole).norm();
        };
        ratios.push_back(std::min_element(profile.begin(), profile.end(), nearer)->uncertainty /
                         result.faults[0].uncertainty);
    }
    CHECK(std::accumulate(ratios.begin(), ratios.end(), 0.0) > 2 * 5);
}

TEST_CASE("a curve is less sure at its corners and its tips") {
    const Result building = detect(support::usual_survey(support::building(), 1));
    REQUIRE(building.faults.size() == 1);
    const auto is_unsure = [&](const auto& station) {
        return station.uncertainty > 4 * building.faults[0].uncertainty;
    };
    CHECK(std::count_if(building.faults[0].profile.begin(), building.faults[0].profile.end(), is_unsure) >= 4);

    const Result tips = detect(support::usual_survey(support::fading_tips(), 1));
    REQUIRE(tips.faults.size() == 1);
    CHECK(tips.faults[0].profile.front().uncertainty > 2 * tips.faults[0].uncertainty);
    CHECK(tips.faults[0].profile.back().uncertainty > 2 * tips.faults[0].uncertainty);
}

}  // namespace uncertainty_tests
