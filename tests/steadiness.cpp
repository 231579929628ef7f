#include "catch.hpp"
#include "support/detection.hpp"
#include "support/textures.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace steadiness_tests {

using support::detect;
using support::Point;
using support::Result;
using support::Survey;

/// On rough ground: a wide scarp, a ring, and a fault whose jump grows from nothing.
Survey rough_scene() {
    support::Raster ground = 0.01 * support::fractal_ground(180, 0.5, 1);
    for (Eigen::Index x = 0; x < 180; ++x) {
        ground.row(x).tail(30) += 0.004 * double(x);
        for (Eigen::Index y = 0; y < 180; ++y) ground(x, y) += support::step(std::hypot(x - 120, y - 40) < 18, 0.4);
    }
    return support::raster_survey(ground, 2, 10);
}

template <class Keep>
Survey rows_where(const Survey& all, const Keep& keep) {
    std::vector<Eigen::Index> rows;
    for (Eigen::Index i = 0; i < all.values.size(); ++i) {
        if (keep(Point(all.sites.row(i)))) rows.push_back(i);
    }
    return support::part_of(all, rows);
}

support::Score compared(const Result& changed, const Result& plain) {
    return support::compared(changed, plain, support::constant_spacing(1));
}

TEST_CASE("cutting a far corner moves no fault") {
    const Survey all = rough_scene();
    const Result plain = detect(all), cut = detect(rows_where(all, [](const Point&p) { return p.sum() > 9; }));
    REQUIRE(plain.faults.size() == 3);
    CHECK(cut.faults.size() == 3);
    CHECK(compared(cut, plain).hausdorff < 0.01);
}

TEST_CASE("dropping a few rows, jogging the sites or negating the values leaves the faults alone") {
    const Survey all = rough_scene();
    support::Random random(2);
    Survey fewer = rows_where(all, [&](const Point&) { return random.uniform() > 0.01; }), jogged = all, negated = all;
    for (Eigen::Index i = 0; i < all.values.size(); ++i) jogged.sites.row(i) += 0.01 * random.point().transpose();
    negated.values *= -1;
    const Result plain = detect(all);
    for (const Survey* changed : {&fewer, &jogged, &negated}) {
        const auto score = compared(detect(*changed), plain);
        CHECK(score.curves == 3);
        CHECK(score.recall > 0.97);
        CHECK(score.precision > 0.97);
    }
}

TEST_CASE("min_jump only drops and trims") {
    const Survey data = rough_scene();
    support::Options options;
    options.min_jump = 0.5;
    const Result plain = detect(data), large = detect(data, options);
    REQUIRE(large.faults.size() == 2);
    CHECK(large.faults[1].length() == Approx(55).margin(8));
    for (const auto& fault : large.faults) {
        for (const auto& station : fault.profile) {
            const auto passes_here = [&](const support::Fault& whole) {
                return std::any_of(whole.profile.begin(), whole.profile.end(),
                                   [&](const auto& other) { return other.position == station.position; });
            };
            REQUIRE(std::any_of(plain.faults.begin(), plain.faults.end(), passes_here));
        }
    }
}

TEST_CASE("min_jump keeps the junctions of the faults that it keeps") {
    support::Options options;
    options.min_jump = 0.15;
    const Result result = detect(support::usual_survey(support::t_junction(), 13), options);
    REQUIRE(result.junctions.size() == 1);
    CHECK(support::distance_to_ends(result.junctions[0].position, result.faults[result.junctions[0].ending]) < 1e-12);
}

}  // namespace steadiness_tests
