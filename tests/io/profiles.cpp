#include "results.hpp"

#include <faultline/io/detail/svg_profiles.hpp>
#include <faultline/io/svg.hpp>

#include <cmath>

namespace io_test {
namespace {

/// Along 100 units, with a throw from -1 to 1 and an error of 0.5.
Fault<double> scissors(int steps) {
    Fault<double> fault = jump_along(CubicSpline<double>({{0, 0}, {100, 0}}), steps);
    for (Station<double>& station : fault.profile) station.jump = 2 * station.t - 1;
    return fault;
}

SvgPanel<double> with_profiles(const Result<double>& result, std::size_t count) {
    SvgPanel<double> panel;
    panel.add_faults(result);
    panel.add_profiles(result, count);
    return panel;
}

std::string page_of(const SvgPanel<double>& panel) {
    GermanStream out;
    write_svg<double>(out, {panel});
    return out.str();
}

}  // namespace

TEST_CASE("profiles: the first jumps get a plot, under their numbers") {
    Fault<double> crease = scissors(4);
    crease.kind = FaultKind::crease;
    const Result<double> result = result_with<double>({scissors(4), crease, scissors(4), scissors(4)}, 1);
    CHECK_THAT(page_of(with_profiles(result, 2)), ContainsSubstring("fault 1, from (0, 0) to (100, 0)") &&
                                                      ContainsSubstring("fault 3, from") &&
                                                      !ContainsSubstring("fault 2,") && !ContainsSubstring("fault 4,"));
    CHECK(with_profiles(result, 10).profile_plots.size() == 3);
    CHECK_THAT(page_of(with_profiles(displacement(), 1)),
               ContainsSubstring(">slip<") && ContainsSubstring(">opening<"));
}

TEST_CASE("profiles: a throw keeps its sign, in a band of two errors that breaks where nothing was measured") {
    Fault<double> fault = scissors(10);
    fault.profile[3].jump = fault.profile[5].jump = NAN;
    fault.profile[10].jump_error = 1e6;
    const detail::io::ProfilePlot plot = with_profiles(result_with<double>({fault}, 1), 1).profile_plots.at(0);
    const detail::io::Viewport view{{0, 0}, {100, 100}, {0, 100}, detail::io::profile_range(plot)};
    CHECK((view.y.low < -2 && view.y.high < 5));
    const auto runs = detail::io::profile_runs(plot, plot.lines.at(0), view);
    REQUIRE(runs.size() == 3);
    CHECK(runs[1].size() == 1);
    CHECK(runs[1][0].at.x == Approx(40));
    CHECK(runs[0][0].at.y == Approx(view.down(-1)));
    CHECK(runs[0][0].upper == Approx(view.down(0)));
    CHECK(runs[0][0].lower == Approx(view.down(-2)));
    CHECK(runs[2].back().upper == 0);
}

TEST_CASE("profiles: any values give a short page of finite numbers") {
    Fault<double> fault = scissors(20000);
    const double size = GENERATE(0.0, 1e-320, 1.0, 1.7e308, double(NAN));
    for (std::size_t k = 0; k < fault.profile.size(); ++k) {
        fault.profile[k].jump = k % 2 == 0 ? size : k % 4 == 1 ? -size : NAN;
        fault.profile[k].jump_error = size;
    }
    const std::string page = page_of(with_profiles(result_with<double>({fault}, 1), 1));
    CHECK_THAT(page, !ContainsSubstring("nan") && !ContainsSubstring("inf") && !ContainsSubstring("92233720"));
    CHECK((page.find("nothing was measured") != std::string::npos) == std::isnan(size));
    CHECK(page.size() < 100000);
}

TEST_CASE("profiles: the ends of a fault have the digits that tell them apart") {
    using detail::io::place_in_words;
    CHECK(place_in_words<double>({461288.81485, 5933414.25}, 2000) == "(461289, 5933414)");
    CHECK(place_in_words<double>({-117.599123, 35.770456}, 0.2) == "(-117.599, 35.77)");
    CHECK(place_in_words<double>({1e-17, 0.50004}, 0.9) == "(0, 0.5)");
}

}  // namespace io_test
