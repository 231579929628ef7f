#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/tracing/slopes.hpp>
#include <faultline/weights.hpp>

#include "catch.hpp"
#include "support/detection.hpp"

namespace slope_tests {

TEST_CASE("the slopes of a plane are exact, however the samples lie") {
    namespace detail = faultline::detail;
    const auto sites =
        GENERATE(support::uniform_sites(6400, 1), support::lattice_sites(6400), support::graded_sites(6400, 2));
    const auto data = support::survey({[](double x, double y) { return 3 * x - 2 * y + 1; }, {}}, sites);
    const faultline::Survey<double> survey(data.sites, data.values);
    constexpr int side = 8;
    detail::Slopes slopes{{-0.3, -0.3}, 0.08, 0, {side, side}};
    const detail::Level& level = contents_of(survey).pyramid.finest();
    slopes.fit(level, level.fields.front(), 1);
    const double per_cell = slopes.cell / double(survey.frame().slope_unit());
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const detail::Lanes& node = slopes.nodes(column, row);
            REQUIRE(node[detail::node_lane::weight] == 1);
            CHECK(node[detail::node_lane::x] == Approx(3 * per_cell).epsilon(1e-6));
            CHECK(node[detail::node_lane::y] == Approx(-2 * per_cell).epsilon(1e-6));
        }
    }
}

TEST_CASE("the plane of a stencil has the gradient of the paper's l2-minimal formula") {
    namespace detail = faultline::detail;
    const int axis = GENERATE(0, 1);
    const auto data = support::usual_survey(support::paper_surface(), 1);
    const faultline::Survey<double> survey(data.sites, data.values);
    const detail::Level& level = contents_of(survey).pyramid.finest();
    for (std::size_t i = 0; i < level.size(); i += 100) {
        faultline::Points<double> stencil;
        const auto nearest = level.search.nearest<detail::stencil_size + 1>(level.site(i));
        for (const auto j : nearest) stencil.emplace_back(level.site(j));
        const auto formula = faultline::minimal_formula<double>({{1 - axis, axis}}, level.site(i), stencil, 2, 0);
        REQUIRE(formula.status == faultline::FormulaStatus::ok);
        double slope = 0;
        for (std::size_t k = 0; k < stencil.size(); ++k)
            slope += formula.weights[k] * level.fields.front().value(nearest[k]);
        const auto gradient = level.fields.front().planes[i].gradient();
        CHECK((axis == 0 ? gradient.x() : gradient.y()) == Approx(slope).margin(1e-5));
    }
}

}  // namespace slope_tests
