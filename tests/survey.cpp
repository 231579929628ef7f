#include <faultline/survey.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <faultline/detail/survey/last_digit.hpp>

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
    CHECK(Survey(data.sites, data.values).spacing() == Approx(sites.spacing({0, 0})).epsilon(0.1));
}

TEST_CASE("the spacing of a lattice does not depend on the length of its rows") {
    // An even stride through 399 x 399 samples would keep to their left edge.
    const auto data = support::survey(support::wavy_step(), support::lattice_sites(399 * 399));
    CHECK(Survey(data.sites, data.values).spacing() == Approx(1.0 / 398).epsilon(0.1));
}

TEST_CASE("sites that were read several times, each a little astray, hide no fault") {
    const std::size_t readings = GENERATE(3U, 6U);
    const double jitter = GENERATE(1e-6, 1e-3);
    CAPTURE(readings, jitter);
    auto sites = support::uniform_sites(3000, 1);
    support::Random random(9);
    for (std::size_t i = 3000; i < 3000 * readings; ++i) {
        sites.points.push_back(Point(sites.points[i % 3000] + jitter * random.point()));
    }
    const auto data = support::survey(support::wavy_step(), sites, {0.005, 0, 1});
    CHECK(support::score(detect(data), data).recall > 0.85);
}

TEST_CASE("the noise is estimated in spite of slopes, faults and spikes") {
    const double noise = GENERATE(0.003, 0.03, 3.0);
    const auto sites = GENERATE(support::uniform_sites(6400, 3), support::lattice_sites(6400));
    auto data = support::survey(support::t_junction(), sites, {noise, 0.002, 3});
    data.values += 50 * data.sites.col(0);
    CHECK(Survey(data.sites, data.values).noise() == Approx(noise).epsilon(0.2));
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
    CHECK(score.precision > 0.8);  // where the noise changes, a short false curve is possible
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
    CHECK(support::score(detect(with_jump(2 * least)), with_jump(least)).recall > 0.8);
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
    CHECK(double(caught) >= 0.85 * double(wild.size()));
    CHECK(result.counts.spikes <= caught + 3);
    CHECK(result.counts.spikes == std::size_t(std::count(result.flags.begin(), result.flags.end(), SampleFlag::spike)));
    CHECK(result.faults.empty());
}

TEST_CASE("spikes beside a fault do not bend it") {
    const auto data = usual_survey(support::wavy_step(), GENERATE(8U, 9U), {0, 0.02, 8});
    const auto score = support::score(detect(data), data);
    CHECK(score.curves == 1);
    CHECK(score.rms < 0.2);
    CHECK(score.hausdorff < 1.5);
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
    CHECK(detect(usual_survey(support::building(), 11)).counts.spikes <= 3);
}

TEST_CASE("rounded values make no terraces, and hide no larger jump") {
    const double unit = GENERATE(0.002, 0.01, 0.03);
    CAPTURE(unit);
    for (const auto& surface : {support::Surface{support::hills, {}}, support::wavy_step()}) {
        auto data = usual_survey(surface, 12);
        data.values = (data.values / unit).array().round() * unit;
        const auto score = support::score(detect(data), data);
        CHECK(score.curves == surface.faults.size());
        CHECK(score.matches());
    }
}

TEST_CASE("a mask and a map of classes keep their steps") {
    auto mask = support::ring(), classes = support::t_junction();
    mask.f = [f = mask.f](double x, double y) { return f(x, y) - support::hills(x, y) > 0.1 ? 1.0 : 0.0; };
    classes.f = [f = classes.f](double x, double y) { return std::round(4 * (f(x, y) - support::hills(x, y))); };
    for (const auto& surface : {mask, classes}) {
        const auto data = usual_survey(surface, 13);
        const auto score = support::score(detect(data), data);
        CHECK(score.curves == surface.faults.size());
        CHECK(score.matches());
    }
}

TEST_CASE("a staircase is taken for rounding unless its values are said to be exact") {
    const auto data =
        support::survey({[](double x, double) { return std::floor(10 * x); }, {}}, support::uniform_sites(10000, 14));
    CHECK(detect(data).faults.empty());
    support::Options exact;
    exact.noise = 0;
    CHECK(detect(data, exact).faults.size() == 9);
}

TEST_CASE("the last digit of a float or of a printed number is known without a terrace") {
    const auto last_digit = [](double (*kept)(double), double at) {
        auto data = usual_survey({[](double x, double y) { return 300 + 20 * x + y; }, {}}, 1);
        data.values = data.values.unaryExpr(kept);
        const faultline::Samples<double> samples(data.sites, data.values);
        const auto unit = double(samples.frame().value_unit);
        return faultline::detail::LastDigit(samples).at(at / unit) * unit;
    };
    CHECK(last_digit([](double f) { return f; }, 300) == 0);
    CHECK(last_digit([](double f) { return double(float(f)); }, 256) == 0x1p-15);
    CHECK(last_digit([](double f) { return std::round(f * 1e6) / 1e6; }, 300) == Approx(1e-6));
    CHECK(last_digit([](double f) { return std::round(f * 10) / 10; }, 300) == 0);  // that may be a jump
}

TEST_CASE("a terrace of the last digit on a flat top is no fault") {
    const auto f = [](double x, double y) {
        const double r = std::hypot(x - 0.5, y - 0.5) / 0.07;
        return 300 - 1.5e-5 * r * r - 0.3 * std::pow((std::max)(r - 2, 0.0), 3);
    };
    auto data = support::survey({f, {}}, support::lattice_sites(10'000));
    data.values = data.values.cast<float>().cast<double>();
    CHECK(detect(data).faults.empty());
}

}  // namespace survey_tests

TEST_CASE("a cluster of any tightness hides no fault") {
    auto data = usual_survey(support::wavy_step(), GENERATE(1U, 2U, 3U));
    data.sites.array() -= 0.5;
    data.sites.topRows<2>() << -0.5, -0.5, 0.5, 0.5;  // centres the frame on the cluster, which then keeps its digits
    data.sites.middleRows(2, 38) *= GENERATE(1e-9, 1e-42, 1e-60, 1e-200);
    for (auto& point : data.faults[0].line) point.array() -= 0.5;
    CHECK(support::score(detect(data), data).matches());
}
