#include <faultline/detect_faults.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <cstddef>
#include <limits>
#include <stdexcept>

namespace bad_input_tests {

using faultline::detect_faults;
using faultline::Kinds;
using faultline::Status;
using support::detect;
using support::Options;
using support::Result;
using support::small_survey;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

TEST_CASE("samples that cannot show a fault give an empty result with the reason") {
    const Options options = GENERATE(Options(), Options::paper(1));
    auto survey = small_survey();
    const auto check_status = [&](Status status) {
        const Result result = detect(survey, options);
        CHECK(result.status == status);
        CHECK(result.faults.empty());
        CHECK(result.flags.size() == std::size_t(survey.values.size()));
        CHECK(result.counts.used + result.counts.dropped + result.counts.merged == result.flags.size());
    };
    SECTION("none, one or a few") {
        survey = support::survey(support::wavy_step(), support::uniform_sites(GENERATE(0U, 1U, 2U, 7U), 9));
        check_status(Status::too_few_samples);
    }
    SECTION("all at one site") {
        survey.sites.setConstant(3);
        check_status(Status::too_few_samples);
    }
    SECTION("none finite") {
        survey.values.setConstant(GENERATE(not_a_number, support::infinity));
        check_status(Status::too_few_samples);
    }
    SECTION("on one line") {
        survey.sites.col(1) = GENERATE(0.0, 0.3, -1e6) * survey.sites.col(0).array() + 7;
        check_status(Status::collinear_sites);
    }
    SECTION("constant values") {
        survey.values.setConstant(GENERATE(0.0, -2.5, 1e308));
        check_status(Status::constant_values);
    }
}

TEST_CASE("numbers that their type cannot carry through are refused by name") {
    const auto survey = small_survey();
    const auto in_float = [&](double length, double origin, double value) {
        const Eigen::MatrixX2d sites = length * survey.sites.array() + origin;
        return detect_faults<float>(sites, Eigen::VectorXd(value * survey.values));
    };
    CHECK(in_float(100, 5000, 1e30).faults.size() == 1);
    CHECK_THROWS_WITH(in_float(100, 5e6, 1), StartsWith("sites are too coarse"));
    CHECK_THROWS_WITH(in_float(1e38, 0, 1), StartsWith("sites span"));
    CHECK_THROWS_WITH(in_float(1, 0, 1e38), StartsWith("values exceed"));
    CHECK_THROWS_WITH(in_float(1e-20, 0, 1e20), ContainsSubstring("slopes"));
    CHECK_THROWS_WITH(detect_faults<double>(survey.sites, Eigen::VectorXd(1e308 * survey.values)),
                      StartsWith("values exceed"));
}

TEST_CASE("mismatched sizes and bad options are refused by name") {
    auto survey = small_survey();
    const auto spoilt = [&](auto field, auto value, const Options& sound = {}) {
        Options options = sound;
        options.*field = value;
        return detect(survey, options);
    };
    for (const double bad : {-1.0, not_a_number, support::infinity}) {
        CHECK_THROWS_WITH(spoilt(&Options::min_jump, bad), StartsWith("options.min_jump"));
        CHECK_THROWS_WITH(spoilt(&Options::min_length, bad), StartsWith("options.min_length"));
        CHECK_THROWS_WITH(spoilt(&Options::noise, bad), StartsWith("options.noise"));
        CHECK_THROWS_WITH(detect(survey, Options::paper(bad)), StartsWith("options.threshold"));
    }
    CHECK_THROWS_AS(detect(survey, Options::paper(0)), std::invalid_argument);
    CHECK_THROWS_WITH(spoilt(&Options::threads, -3), StartsWith("options.threads") && EndsWith("-3"));
    CHECK_THROWS_WITH(spoilt(&Options::threshold, 0.8), StartsWith("options.threshold is 0.8"));
    CHECK_THROWS_WITH(spoilt(&Options::method, faultline::Method::paper), StartsWith("options.threshold is empty"));
    CHECK_THROWS_WITH(spoilt(&Options::kinds, Kinds::creases, Options::paper(1)), StartsWith("options.kinds"));
    survey.values.conservativeResize(2999);
    CHECK_THROWS_WITH(detect(survey), "sites has 3000 rows, but values has 2999");
}

}  // namespace bad_input_tests
