#include <faultline/detect_faults.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace invariance_tests {

using support::detect;
using support::Options;
using support::Point;
using support::Result;
using support::Survey;

/// Random sites, a lattice with its ties, and noise, which brings in the coarser levels.
Survey scene(int number) {
    if (number == 0) return support::usual_survey(support::t_junction(), 1);
    if (number == 1) return support::survey(support::paper_surface(), support::lattice_sites(support::usual_count));
    return support::usual_survey(support::ring(), 2, {0.04, 0.003, 2});
}

/// The distances between two sets of faults, once `back` has returned the first to the frame of the second.
template <class Scalar, class Back>
support::Score difference(const faultline::Result<Scalar>& moved, const Back& back, const Result& plain) {
    const auto curves_of = [](const auto& result, const auto& map) {
        std::vector<support::Curve> curves;
        for (const auto& fault : result.faults) {
            curves.push_back({fault.kind, {}});
            for (const auto& vertex : fault.polyline(result.spacing / 1000)) {
                curves.back().line.push_back(map(Point(double(vertex.x()), double(vertex.y()))));
            }
        }
        return curves;
    };
    REQUIRE_FALSE(plain.faults.empty());
    REQUIRE(moved.faults.size() == plain.faults.size());
    return support::score(curves_of(moved, back), curves_of(plain, [](const Point& p) { return p; }),
                          support::constant_spacing(support::usual_spacing));
}

TEST_CASE("the result does not depend on the order of the rows") {
    const Survey survey = scene(GENERATE(0, 1, 2));
    const Options options = GENERATE(Options(), Options::paper(3));
    std::vector<Eigen::Index> order(std::size_t(survey.values.size()));
    std::iota(order.begin(), order.end(), 0);
    support::Random(3).shuffle(order);
    const Survey shuffled = support::part_of(survey, order);
    const Result plain = detect(survey, options), result = detect(shuffled, options);
    REQUIRE_FALSE(plain.faults.empty());
    CHECK(support::same_faults(result, plain));
    std::size_t changed = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
        changed += std::size_t(result.flags[i] != plain.flags[std::size_t(order[i])]);
    }
    CHECK(changed == 0);
}

TEST_CASE("the result does not depend on the thread count") {
    // Three blocks of samples, and enough curves to be shared out.
    const Survey survey = support::survey(support::town(3, 4), support::uniform_sites(36000, 4), {0.02, 0.002, 4});
    Options options = GENERATE(support::looking_for(faultline::Kinds::jumps_and_creases), Options::paper(10));
    options.threads = 1;
    const Result alone = detect(survey, options);
    REQUIRE(alone.faults.size() >= 9);
    options.threads = 3;
    const Result shared = detect(survey, options);
    CHECK(support::same_faults(shared, alone));
    CHECK(bool(shared.flags == alone.flags));
    CHECK(bool(shared.narrowed == alone.narrowed));
}

TEST_CASE("the result follows a shift and a rescaling of the sites and of the values") {
    struct Units {
        double length, x, y, value, f;
    };
    const int number = GENERATE(0, 1, 2);
    const Units units = GENERATE(Units{1, -7.3, 2.9, 1, 41.7}, Units{3700, 4e5, 6e6, 130, -900},
                                 Units{1e-100, 0, 0, 3e100, 0}, Units{1e200, 0, 0, 1e-50, 0});
    CAPTURE(number, units.length);
    Survey survey = scene(number);
    const Result plain = detect(survey);
    const Point origin(units.x, units.y);
    survey.sites = (units.length * survey.sites).rowwise() + origin.transpose();
    survey.values = units.value * survey.values.array() + units.f;
    const Result moved = detect(survey);
    const auto back = [&](const Point& p) -> Point { return (p - origin) / units.length; };
    CHECK(difference(moved, back, plain).hausdorff < 0.01);
    CHECK(moved.faults[0].typical_jump / units.value == Approx(plain.faults[0].typical_jump).epsilon(1e-3));
    CHECK(moved.spacing / units.length == Approx(plain.spacing).epsilon(1e-3));
    CHECK(moved.noise / units.value == Approx(plain.noise).epsilon(1e-3));
}

TEST_CASE("a rotation changes the result only within its accuracy") {
    const int number = GENERATE(0, 1, 2);
    const double angle = GENERATE(0.4, support::pi / 2, 4.0);
    CAPTURE(number, angle);
    Survey survey = scene(number);
    const Result plain = detect(survey);
    Eigen::Matrix2d turn;
    turn << std::cos(angle), -std::sin(angle), std::sin(angle), std::cos(angle);
    survey.sites = survey.sites * turn.transpose();
    const auto back = [&](const Point& p) -> Point { return turn.transpose() * p; };
    const auto score = difference(detect(survey), back, plain);
    CHECK(score.rms < 0.1);
    CHECK(score.hausdorff < 0.5);
}

TEST_CASE("float gives the faults of double, within their accuracy") {
    const Survey survey = scene(GENERATE(0, 1, 2));
    const auto same = [](const Point& p) { return p; };
    const auto score = difference(faultline::detect_faults<float>(survey.sites, survey.values), same, detect(survey));
    CHECK(score.rms < 0.05);
    CHECK(score.hausdorff < 0.3);
}

}  // namespace invariance_tests
