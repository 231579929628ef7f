#include "command_line.hpp"
#include "io/results.hpp"
#include "output/features.hpp"
#include "reader/curves.hpp"
#include "running.hpp"
#include "summary.hpp"

#include <faultline/io/csv.hpp>

namespace cli_test {
namespace {

/// Its significance is 40, and its evidence 3.75.
faultline::Result<double> one_jump() {
    return io_test::result_with<double>({io_test::jump_along(faultline::CubicSpline<double>({{0, 0}, {0, 4}}), 1)}, 1);
}

Request request_with(Arguments flags) {
    flags.emplace_back("-");
    std::ostringstream help;
    return parse_command_line(flags, help).value_or(Request());
}

std::string summary_of(const faultline::Result<double>& result, const Arguments& flags = {}) {
    Findings findings;
    findings.sources.resize(1);
    findings.result = result;
    std::ostringstream out;
    print_summary(out, request_with(flags), findings);
    return out.str();
}

std::string summary_of_none(double best_rejected_evidence, const Arguments& flags = {}) {
    faultline::Result<double> result;
    result.best_rejected_evidence = best_rejected_evidence;
    return summary_of(result, flags);
}

}  // namespace

TEST_CASE("evidence: the flag sets the option") {
    CHECK(request_with({}).detection.min_evidence == 1);
    CHECK(request_with({"--min-evidence", "0.25"}).detection.min_evidence == 0.25);
}

TEST_CASE("evidence: the flag reaches the search, at once and in tiles") {
    Arguments arguments = GENERATE(Arguments{"-"}, Arguments{"-", "--tile", "0.6"});
    CHECK_THAT(run_with(arguments, stepped_survey(1)).out, ContainsSubstring("Faults   1\n"));
    arguments.insert(arguments.end(), {"--min-evidence", "1e6"});
    const std::string summary = run_with(arguments, stepped_survey(1)).out, heading = "\nEvidence ";
    REQUIRE_THAT(summary, ContainsSubstring("Faults   none") && ContainsSubstring(heading));
    std::istringstream(summary.substr(summary.find(heading) + heading.size())) >> arguments.back();
    CHECK_THAT(run_with(arguments, stepped_survey(1)).out, ContainsSubstring("Faults   1\n"));
}

TEST_CASE("evidence: the flag takes a positive and finite number") {
    const std::string value = GENERATE("0", "-1", "inf", "nan", "high");
    const Outcome outcome = run_with({"-", "--min-evidence", value});
    CHECK(outcome.status == ExitStatus::bad_usage);
    CHECK_THAT(outcome.err, ContainsSubstring("--min-evidence takes a positive number, not \"" + value));
}

TEST_CASE("evidence: the published method takes only the default") {
    const auto with = [](const char* value) {
        return run_with({"-", "--method", "paper", "--threshold", "1", "--min-evidence", value}, "1,2,3\n");
    };
    CHECK(with("1").status == ExitStatus::success);
    CHECK(with("0.5").status == ExitStatus::bad_usage);
    CHECK_THAT(with("2").err, ContainsSubstring("leave out --min-evidence"));
}

TEST_CASE("evidence: the summary lists it last") {
    CHECK_THAT(summary_of(one_jump()),
               ContainsSubstring("signif.    evidence\n") && ContainsSubstring(" 40        3.75\n"));
    CHECK_THAT(summary_of(one_jump(), {"--method", "paper", "--threshold", "1"}),
               ContainsSubstring(" 40           -\n"));
}

TEST_CASE("evidence: with no fault, the summary gives the best that fell short, rounded down") {
    CHECK_THAT(
        summary_of_none(0.9999),
        ContainsSubstring("Faults   none\nEvidence 0.999 for the best curve, short of 1; --min-evidence lowers"));
    CHECK_THAT(summary_of_none(0.012389), ContainsSubstring("Evidence 0.0123 for"));
    CHECK_THAT(summary_of_none(12.38, {"--min-evidence", "20"}),
               ContainsSubstring("none with evidence of 20 or more\nEvidence 12.3 for the best curve, short of 20;"));
    CHECK_THAT(summary_of_none(0), !ContainsSubstring("vidence"));
}

TEST_CASE("evidence: it keeps its place among the fields of a layer") {
    const Layer layer = fault_layer(one_jump(), Geometry::line, {});
    CHECK(layer.fields.at(12).name == "evidence");
    REQUIRE(layer.features.at(0).attributes.size() == layer.fields.size());
    CHECK(std::get<double>(layer.features[0].attributes[12]) == 3.75);
}

TEST_CASE("evidence: its column does not disturb a table of curves that is read back") {
    std::ostringstream out;
    faultline::write_csv(out, one_jump());
    const Curves curves = parse_curves(out.str(), ".csv", {}).curves;
    REQUIRE(curves.size() == 1);
    CHECK(curves[0].points == faultline::Points<double>{{0, 0}, {0, 4}});
    CHECK(curves[0].width == 0);
}

}  // namespace cli_test
