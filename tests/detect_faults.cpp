#include <faultline/faultline.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

namespace detect_faults_tests {

using faultline::detect_faults;
using faultline::FaultKind;
using faultline::Kinds;
using faultline::Proceed;
using faultline::SampleFlag;
using faultline::Status;
using support::detect;
using support::Options;
using support::Point;
using support::Result;
using support::small_survey;
using support::usual_survey;

constexpr double h = support::usual_spacing;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

TEST_CASE("every form of input gives the same faults") {
    const auto survey = small_survey();
    const Result expected = detect(survey);
    REQUIRE(expected.faults.size() == 1);
    const auto agrees = [&](const auto&... input) {
        return support::same_faults(detect_faults<double>(input...), expected);
    };
    const Eigen::Index n = survey.values.size();
    Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor> table(n, 3);
    table << survey.sites, survey.values;
    CHECK(agrees(table));
    CHECK(agrees(table.leftCols<2>(), table.col(2)));
    CHECK(agrees(Eigen::Map<const Eigen::Matrix3Xd>(table.data(), 3, n).transpose()));
    CHECK(agrees(0.5 * (survey.sites + survey.sites), survey.values.transpose().array() + 0));

    std::vector<std::array<double, 3>> triples;
    std::vector<Eigen::Vector2d> points;
    std::vector<double> x, y, f;
    for (Eigen::Index i = 0; i < n; ++i) {
        triples.push_back({table(i, 0), table(i, 1), table(i, 2)});
        points.emplace_back(table(i, 0), table(i, 1));
        x.push_back(table(i, 0));
        y.push_back(table(i, 1));
        f.push_back(table(i, 2));
    }
    CHECK(agrees(triples));
    CHECK(agrees(points, f));
    CHECK(agrees(x, y, f));
}

TEMPLATE_TEST_CASE("faults are found in every floating-point type", "", float, long double) {
    const auto survey = small_survey();
    const auto result = detect_faults<TestType>(survey.sites, survey.values);
    REQUIRE(result.faults.size() == 1);
    CHECK(support::score(result, survey).rms < 0.15);
    CHECK(double(result.faults[0].typical_jump) == Approx(0.2).epsilon(0.01));
}

TEST_CASE("the higher side of a jump is on the left of its curve") {
    const auto surface = support::wavy_step(GENERATE(0.2, -0.2));
    const Options options = GENERATE(Options(), Options::paper(1.5));
    const Result result = detect(usual_survey(surface, 2), options);
    REQUIRE(result.faults.size() == 1);
    for (const double t : {0.2, 0.5, 0.8}) {
        const Point at = result.faults[0].curve(t), along = result.faults[0].tangent(t);
        const Point left = at + 2 * h * Point(-along.y(), along.x()), right = 2 * at - left;
        CHECK(surface.f(left.x(), left.y()) - surface.f(right.x(), right.y()) > 0.1);
    }
    CHECK(result.faults[0].typical_jump == Approx(0.2).epsilon(0.01));
}

TEST_CASE("faults come longest first") {
    const Result result = detect(usual_survey(support::town(2, 3), 3));
    REQUIRE(result.faults.size() == 4);
    for (std::size_t k = 1; k < 4; ++k) CHECK(result.faults[k - 1].length() > result.faults[k].length());
}

TEST_CASE("a profile runs along its curve from end to end") {
    const Result result = detect(usual_survey(GENERATE(support::wavy_step(), support::ring()), 4));
    REQUIRE(result.faults.size() == 1);
    const auto& fault = result.faults[0];
    double last = -1, astray = 0, largest = 0;
    for (const auto& station : fault.profile) {
        REQUIRE(station.t > last);
        last = station.t;
        astray = (std::max)(astray, (fault.curve(station.t) - station.position).norm());
        largest = (std::max)(largest, station.left - station.right);
    }
    CHECK(fault.profile.front().t == 0);
    CHECK(last == 1);
    CHECK(astray < 1e-12);
    CHECK(fault.largest_jump == Approx(largest));
}

TEST_CASE("every input row is counted, and has its own indicator and flag") {
    auto survey = small_survey();
    survey.values(3) = not_a_number;
    survey.values(4) = support::infinity;
    survey.sites(5, 1) = -support::infinity;
    survey.sites.row(7) = survey.sites.row(2000);
    survey.values(7) = survey.values(2000);
    const Result result = detect(survey);
    CHECK(result.counts.used == 2996);
    CHECK(result.counts.dropped == 3);
    CHECK(result.counts.merged == 1);
    CHECK(support::score(result, survey).matches());
    REQUIRE(result.indicator.size() == 3000);
    REQUIRE(result.flags.size() == 3000);
    for (const std::size_t row : {3U, 4U, 5U}) {
        CHECK(result.flags[row] == SampleFlag::dropped);
        CHECK(std::isnan(result.indicator[row]));
    }
    CHECK(result.indicator[7] == result.indicator[2000]);

    std::vector<double> near, far;
    double flagged_near = 0, flagged_far = 0;
    for (std::size_t row = 6; row < 3000; ++row) {
        const Point site = survey.sites.row(Eigen::Index(row));
        const double distance = std::abs(site.x() - support::Wave{}.x(site.y())) / survey.spacing(site);
        const double flagged = result.flags[row] == SampleFlag::flagged ? 1 : 0;
        if (distance < 0.4) near.push_back(result.indicator[row]), flagged_near += flagged;
        if (distance > 4) far.push_back(result.indicator[row]), flagged_far += flagged;
    }
    CHECK(support::median(near) > 50 * support::median(far));
    CHECK(flagged_near > 0.7 * double(near.size()));
    CHECK(flagged_far < 0.02 * double(far.size()));
}

TEST_CASE("min_jump and min_length leave out the lesser faults") {
    // The wavy fault is 1.13 long and jumps by 0.3 and 0.5; the straight one is 0.52 long and jumps by 0.2.
    const auto survey = usual_survey(support::t_junction(), 5);
    const auto with = [&](double min_jump, double min_length) {
        Options options;
        options.min_jump = min_jump;
        options.min_length = min_length;
        return detect(survey, options);
    };
    CHECK(with(0.15, 0.4).faults.size() == 2);
    for (const Result& result : {with(0.25, 0), with(0, 0.7)}) {
        REQUIRE(result.faults.size() == 1);
        CHECK(result.faults[0].length() == Approx(1.13).epsilon(0.05));
        CHECK(result.junctions.empty());
    }
    CHECK(with(0.6, 0).faults.empty());
    CHECK(with(0, 1.3).faults.empty());
}

TEST_CASE("min_jump trims the ends of a fading fault") {
    Options options;
    options.min_jump = 0.15;  // half the largest jump, which holds for y from 0.325 to 0.675
    const Result result = detect(usual_survey(support::fading_tips(), 6), options);
    REQUIRE(result.faults.size() == 1);
    for (const double t : {0.0, 1.0})
        CHECK_THAT(std::abs(result.faults[0].curve(t).y() - 0.5), WithinAbs(0.175, 1.5 * h));
}

TEST_CASE("only the kinds that were asked for come back") {
    const auto f = [](double x, double y) {
        return support::hills(x, y) + support::step(x > 0.3, 0.2) + std::abs(x - 0.7);
    };
    const auto survey = usual_survey({f, {}}, 7);
    const auto kinds_found = [&](Kinds kinds) {
        std::vector<FaultKind> found;
        for (const auto& fault : detect(survey, support::looking_for(kinds)).faults) found.push_back(fault.kind);
        std::sort(found.begin(), found.end());
        return found;
    };
    CHECK(kinds_found(Kinds::jumps) == std::vector{FaultKind::jump});
    CHECK(kinds_found(Kinds::creases) == std::vector{FaultKind::crease});
    CHECK(kinds_found(Kinds::jumps_and_creases) == std::vector{FaultKind::jump, FaultKind::crease});
}

TEST_CASE("a stated noise is reported, and hides the jumps that it would drown") {
    const auto survey = small_survey();
    Options options;
    options.noise = 0.01;
    CHECK(detect(survey, options).noise == 0.01);
    CHECK(support::score(detect(survey, options), survey).matches());
    options.noise = 1;
    CHECK(detect(survey, options).faults.empty());
    CHECK(detect(survey, options).least_jump > 0.2);
}

TEST_CASE("progress rises from 0 to 1, and a search can be cancelled at each report") {
    const auto survey = small_survey();
    Options options = GENERATE(support::looking_for(Kinds::jumps_and_creases), Options::paper(1.5));
    std::vector<double> reports;
    std::size_t last_report = 0;
    options.progress = [&](double done) {
        reports.push_back(done);
        return reports.size() == last_report ? Proceed::cancel : Proceed::carry_on;
    };
    CHECK_FALSE(detect(survey, options).faults.empty());
    REQUIRE(reports.size() > 2);
    CHECK(reports.front() == 0);
    CHECK(reports.back() == 1);
    CHECK(std::is_sorted(reports.begin(), reports.end()));
    for (last_report = reports.size(); last_report > 0; --last_report) {
        reports.clear();
        const Result result = detect(survey, options);
        CHECK(result.status == Status::cancelled);
        CHECK((result.faults.empty() && result.flags.empty()));
        CHECK(reports.size() == last_report);
    }
}

TEST_CASE("the published method flags what exceeds theta, and finds both faults of its example") {
    const auto survey = support::survey(support::paper_surface(), support::uniform_sites(10000, 8));
    const Result result = detect(survey, Options::paper(0.8));
    const auto score = support::score(result, survey);
    CHECK(score.curves == 2);
    CHECK(score.matches());
    CHECK(score.rms < 0.2);
    std::size_t flagged = 0, inconsistent = 0;
    for (std::size_t i = 0; i < result.flags.size(); ++i) {
        flagged += std::size_t(result.flags[i] == SampleFlag::flagged);
        inconsistent += std::size_t((result.flags[i] == SampleFlag::flagged) != (result.indicator[i] > 0.8));
    }
    CHECK(inconsistent == 0);
    CHECK(result.narrowed.size() == flagged);
    CHECK(support::score(detect(survey), survey).rms < score.rms / 2);
}

}  // namespace detect_faults_tests
