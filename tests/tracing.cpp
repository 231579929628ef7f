#include <faultline/network.hpp>
#include <faultline/refinement.hpp>
#include <faultline/report.hpp>
#include <faultline/tracing.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

#include <cstddef>
#include <vector>

namespace tracing_tests {

using faultline::FaultKind;
using faultline::Sketch;
using faultline::trace_faults;
using support::usual_survey;

using Survey = faultline::Survey<double>;

TEST_CASE("a rough curve follows a clean jump to within a spacing, with the higher side on its left") {
    const auto sites =
        GENERATE(support::uniform_sites(6400, 1), support::lattice_sites(6400), support::graded_sites(6400, 2));
    const double jump = GENERATE(0.2, -0.2);
    const auto data = support::survey(support::wavy_step(jump), sites);
    const Survey survey(data.sites, data.values);
    const auto chains = trace_faults(survey, FaultKind::jump, 0).chains(survey);
    REQUIRE(chains.size() == 1);
    const auto score = support::score(chains, data);
    CHECK(score.matches());
    CHECK(score.rms < 0.3);
    for (const auto& point : chains[0].points)
        CHECK(support::distance_to_line(point, data.faults[0].line) < data.spacing(point));
    CHECK(jump * (chains[0].points.front().y() - chains[0].points.back().y()) > 0);
}

TEST_CASE("a rough curve round a loop is closed") {
    const auto sites = GENERATE(support::uniform_sites(6400, 3), support::lattice_sites(6400));
    const auto data = support::survey(support::ring(), sites);
    const Survey survey(data.sites, data.values);
    const auto chains = trace_faults(survey, FaultKind::jump, 0).chains(survey);
    REQUIRE(chains.size() == 1);
    CHECK(chains[0].closure == faultline::Closure::closed);
    CHECK(support::score(chains, data).hausdorff < 1);
}

TEST_CASE("neither a steep slope nor a large fault hides a small one") {
    auto data = usual_survey(support::twins(0.15), 4);
    for (Eigen::Index i = 0; i < data.values.size(); ++i) {
        data.values(i) += 300 * data.sites(i, 1) + support::step(data.sites.row(i).norm() > 0.775, 1000);
    }
    const Survey survey(data.sites, data.values);
    CHECK(support::score(trace_faults(survey, FaultKind::jump, 0).chains(survey), data).matches());
}

TEST_CASE("a jump that noise hides on the finest level shows on a coarser one") {
    const auto data = support::survey(support::wavy_step(0.2), support::uniform_sites(40000, 5), {0.18, 0, 5});
    const Survey survey(data.sites, data.values);
    REQUIRE(survey.levels() >= 3);
    CHECK(trace_faults(survey, FaultKind::jump, 0).size() == 0);
    const auto score = support::score(trace_faults(survey, FaultKind::jump, 2).chains(survey), data);
    CHECK(score.curves == 1);
    CHECK(score.recall > 0.9);
}

TEST_CASE("a fault that several levels give is connected once") {
    const auto data = usual_survey(support::wavy_step(), 7);
    const Survey survey(data.sites, data.values);
    Sketch all;
    for (std::size_t level = 0; level < survey.levels(); ++level) all += trace_faults(survey, FaultKind::jump, level);
    CHECK(all.size() == survey.levels());
    CHECK(support::same_faults(report(survey, connect(survey, refine(survey, all))), support::detect(data)));
}

TEST_CASE("a crease is followed") {
    const auto data = usual_survey(support::creases(), 6);
    const Survey survey(data.sites, data.values);
    const auto chains = trace_faults(survey, FaultKind::crease, 0).chains(survey);
    CHECK(support::score(chains, data, FaultKind::crease).matches());
}

TEST_CASE("a fault that is known already is not traced again") {
    const auto data = usual_survey(support::wavy_step(), 7, {GENERATE(0.0, 0.01)});
    const Survey survey(data.sites, data.values);
    const Sketch known = faultline::refine(survey, trace_faults(survey, FaultKind::jump, 0));
    CHECK(support::score(trace_faults(survey, FaultKind::jump, 1).chains(survey), data).matches());
    CHECK(trace_faults(survey, FaultKind::jump, 1, known).size() == 0);
}

TEST_CASE("a rough curve keeps to a bend") {
    const auto data = support::survey(support::ring(), support::uniform_sites(10000, GENERATE(1U, 2U, 3U)), {0.005});
    const Survey survey(data.sites, data.values);
    const auto chains = trace_faults(survey, FaultKind::jump, 2).chains(survey);
    REQUIRE(chains.size() == 1);
    CHECK(support::score(chains, data).hausdorff < 1);
}

TEST_CASE("a level that the survey lacks is refused, and a survey that was not searched has no curves") {
    auto data = usual_survey(support::wavy_step(), 8);
    const Survey survey(data.sites, data.values);
    CHECK_THROWS_WITH(trace_faults(survey, FaultKind::jump, survey.levels()), StartsWith("level is"));
    data.values.setZero();
    const Survey flat(data.sites, data.values);
    CHECK(flat.levels() == 0);
    CHECK(trace_faults(flat, FaultKind::jump, 0).size() == 0);
    CHECK(faultline::narrow_and_order(flat).size() == 0);
}

}  // namespace tracing_tests
