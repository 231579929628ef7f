// Options::min_evidence, at once and in tiles.
#include "catch.hpp"
#include "support/tiling.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>

namespace dial_tests {

using support::Fault;
using support::Result;
using support::Survey;

enum class Run { at_once, in_tiles };

Result detect_with(const Survey& survey, double min_evidence, Run run) {
    support::Options options;
    options.min_evidence = min_evidence;
    return run == Run::at_once ? support::detect(survey, options)
                               : support::detect_in_tiles(survey, {0.55}, options).result;
}

/// Four faults that do not meet, from a plain one to one that the noise all but hides.
Survey staircase() {
    const auto f = [](double x, double /*y*/) {
        using support::step;
        return step(x > 0.2, 0.3) + step(x > 0.4, 0.12) + step(x > 0.6, 0.06) + step(x > 0.8, 0.011);
    };
    return support::survey({f, {}}, support::uniform_sites(10'000, 1), {0.01, 0, 1});
}

Result with_at_least(double evidence, Result result) {
    auto& faults = result.faults;
    faults.erase(std::remove_if(faults.begin(), faults.end(), [&](const Fault& f) { return f.evidence < evidence; }),
                 faults.end());
    return result;
}

TEST_CASE("a higher min_evidence leaves exactly the curves that have it") {
    const Run run = GENERATE(Run::at_once, Run::in_tiles);
    const Survey survey = staircase();
    const Result all = detect_with(survey, 1, run);
    REQUIRE(all.faults.size() == 3);
    for (const Fault& fault : all.faults) {
        CAPTURE(run, fault.evidence);
        CHECK(fault.evidence >= 1);
        CHECK(support::same_faults(detect_with(survey, fault.evidence, run), with_at_least(fault.evidence, all)));
    }
}

TEST_CASE("a lower min_evidence keeps all curves, and adds") {
    const Run run = GENERATE(Run::at_once, Run::in_tiles);
    CAPTURE(run);
    const Survey survey = staircase();
    const Result usual = detect_with(survey, 1, run), more = detect_with(survey, 0.3, run);
    CHECK(more.faults.size() == 4);
    CHECK(with_at_least(0.3, more).faults.size() == more.faults.size());
    const Result kept = with_at_least(1, more);
    CHECK(kept.faults.size() == usual.faults.size());
    CHECK(support::compared(kept, usual, survey.spacing).matches());
}

TEST_CASE("a min_evidence just below the best that was rejected finds that curve") {
    const Run run = GENERATE(Run::at_once, Run::in_tiles);
    const Survey survey = support::usual_survey(support::wavy_step(0.2), 2, {0.01, 0, 2});
    const Result found = detect_with(survey, 1, run);
    REQUIRE(found.faults.size() == 1);
    CHECK(found.best_rejected_evidence == 0);
    const Result none = detect_with(survey, 1e6, run);
    CHECK(none.faults.empty());
    CHECK(none.best_rejected_evidence == found.faults[0].evidence);
    CHECK(support::same_faults(detect_with(survey, 0.99 * none.best_rejected_evidence, run), found));
}

TEST_CASE("a fault that is too faint for the default is found just below the best that was rejected") {
    const Run run = GENERATE(Run::at_once, Run::in_tiles);
    const auto seed = GENERATE(3U, 4U);
    CAPTURE(run, seed);
    // The jump falls until the default misses it, so this holds wherever the limit lies.
    Survey survey;
    Result result;
    double jump = 0.1;
    do {
        survey = support::usual_survey(support::wavy_step(jump *= 0.8), seed, {0.05, 0, seed});
        result = detect_with(survey, 1, run);
    } while (!result.faults.empty() && jump > 0.005);
    REQUIRE(result.faults.empty());
    CAPTURE(jump, result.best_rejected_evidence);
    REQUIRE(result.best_rejected_evidence > 0);
    CHECK(result.best_rejected_evidence < 1);
    CHECK(support::score(detect_with(survey, 0.99 * result.best_rejected_evidence, run), survey).recall > 0.5);
}

TEST_CASE("min_evidence must be positive and finite, and 1 for the published method") {
    const Survey survey = support::small_survey();
    for (const Run run : {Run::at_once, Run::in_tiles}) {
        for (const double bad : {0.0, -1.0, support::infinity, std::nan("")})
            CHECK_THROWS_WITH(detect_with(survey, bad, run), StartsWith("options.min_evidence"));
    }
    auto published = support::Options::paper(1);
    published.min_evidence = 2;
    CHECK_THROWS_AS(support::detect(survey, published), std::invalid_argument);
}

}  // namespace dial_tests
