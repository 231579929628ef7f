#include <faultline/survey.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace survey_tests {

using faultline::SampleFlag;
using support::detect;
using support::Point;
using support::Result;
using support::usual_survey;

using Survey = faultline::Survey<double>;

/// Raises the `count` samples nearest to a place, and returns their rows.
std::vector<std::size_t> raise_near(support::Survey& data, const Point& place, std::size_t count, double height) {
    std::vector<std::size_t> rows(std::size_t(data.values.size()));
    std::iota(rows.begin(), rows.end(), 0);
    const auto distance = [&](std::size_t i) { return (data.sites.row(Eigen::Index(i)) - place.transpose()).norm(); };
    std::partial_sort(rows.begin(), rows.begin() + std::ptrdiff_t(count), rows.end(),
                      [&](std::size_t a, std::size_t b) { return distance(a) < distance(b); });
    rows.resize(count);
    for (const std::size_t row : rows) data.values(Eigen::Index(row)) += height;
    return rows;
}

TEST_CASE("the spacing is one over the root of the density") {
    const auto sites =
        GENERATE(support::uniform_sites(4000, 1), support::lattice_sites(4000), support::repeated_sites(8000, 2));
    const auto data = support::survey(support::wavy_step(), sites);
    CHECK(Survey(data.sites, data.values).spacing() == Approx(sites.spacing({0, 0})).epsilon(0.03));
}

TEST_CASE("the spacing of a lattice does not depend on the length of its rows") {
    // An even stride through 399 x 399 samples would keep to their left edge.
    const auto data = support::survey(support::wavy_step(), support::lattice_sites(399 * 399));
    CHECK(Survey(data.sites, data.values).spacing() == Approx(1.0 / 398).epsilon(0.03));
}

TEST_CASE("the noise is estimated in spite of slopes, faults and spikes") {
    const double noise = GENERATE(0.003, 0.03, 3.0);
    const auto sites = GENERATE(support::uniform_sites(6400, 3), support::lattice_sites(6400));
    auto data = support::survey(support::t_junction(), sites, {noise, 0.002, 3});
    data.values += 50 * data.sites.col(0);
    CHECK(Survey(data.sites, data.values).noise() == Approx(noise).epsilon(0.1));
}

TEST_CASE("the noise is judged locally, so rough ground does not hide a fault on quiet ground") {
    auto data = usual_survey({[](double x, double y) { return support::hills(x, y) + support::step(x > 0.8, 0.03); },
                              {{faultline::FaultKind::jump, {{0.8, 0}, {0.8, 1}}}}},
                             4);
    support::Random random(40);
    for (Eigen::Index i = 0; i < data.values.size(); ++i) {
        data.values(i) += (data.sites(i, 0) < 0.6 ? 0.1 : 0.001) * random.normal();
    }
    const auto score = support::score(detect(data), data);
    CHECK(score.recall > 0.95);
    CHECK(score.precision > 0.95);
}

TEST_CASE("smooth ground has no faults, however it is sampled and however noisy") {
    const int layout = GENERATE(range(0, 6));
    const double noise = GENERATE(0.0, 0.02);
    CAPTURE(layout, noise);
    const std::vector<support::Sites> layouts{
        support::uniform_sites(6400, 5), support::lattice_sites(6400),        support::graded_sites(6400, 5),
        support::holed_sites(6400, 5),   support::survey_line_sites(6400, 5), support::clustered_sites(6400, 5, 30)};
    const Result result =
        detect(support::survey(support::smooth_surface(), layouts[std::size_t(layout)], {noise, 0, 5}));
    CHECK(result.status == faultline::Status::ok);
    CHECK(result.faults.empty());
}

TEST_CASE("a jump of twice least_jump is found, and one of a tenth of it is not") {
    const auto with_jump = [](double jump) { return usual_survey(support::wavy_step(jump), 6, {0.05, 0, 6}); };
    const double least = detect(with_jump(0)).least_jump;
    CAPTURE(least);
    CHECK(support::score(detect(with_jump(2 * least)), with_jump(least)).matches());
    CHECK(detect(with_jump(least / 10)).faults.empty());
}

TEST_CASE("spikes, alone or in twos and threes, are set aside and make no fault") {
    const std::size_t mates = GENERATE(1U, 2U, 3U);
    auto data = usual_survey({support::hills, {}}, 7, {GENERATE(0.0, 0.01), 0, 7});
    std::vector<std::size_t> wild;
    for (const double x : {0.1, 0.3, 0.5, 0.7, 0.9}) {
        for (const double y : {0.15, 0.5, 0.85}) {
            for (const std::size_t row : raise_near(data, {x, y}, mates, y < x ? 0.5 : -2)) wild.push_back(row);
        }
    }
    const Result result = detect(data);
    const auto is_spike = [&](std::size_t row) { return result.flags[row] == SampleFlag::spike; };
    const auto caught = std::size_t(std::count_if(wild.begin(), wild.end(), is_spike));
    CAPTURE(mates);
    CHECK(double(caught) >= 0.93 * double(wild.size()));
    CHECK(result.counts.spikes == caught);
    CHECK(result.counts.spikes == std::size_t(std::count(result.flags.begin(), result.flags.end(), SampleFlag::spike)));
    CHECK(result.faults.empty());
}

TEST_CASE("spikes beside a fault do not bend it") {
    const auto data = usual_survey(support::wavy_step(), GENERATE(8U, 9U), {0, 0.02, 8});
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.rms < 0.2);
    CHECK(score.hausdorff < 1);
}

TEST_CASE("one wild value hides no fault, or else is refused") {
    const auto with_value = [](double wild) {
        auto data = usual_survey(support::wavy_step(), 10);
        raise_near(data, {0.2, 0.3}, 1, wild);
        return support::score(detect(data), data);
    };
    for (const double wild : {-9999.0, 1e20}) CHECK(with_value(wild).matches());
    for (const double wild : {1.70141e38, -1e300}) CHECK_THROWS_WITH(with_value(wild), EndsWith("no data?"));
}

TEST_CASE("the samples along a fault and in its corners are not spikes") {
    CHECK(detect(usual_survey(support::building(), 11)).counts.spikes == 0);
}

}  // namespace survey_tests
