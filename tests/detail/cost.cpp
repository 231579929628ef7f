#include <faultline/detail/tracing/cost.hpp>

#include "catch.hpp"

#include <cmath>

namespace cost_tests {

namespace detail = faultline::detail;
using faultline::FaultKind;

constexpr float spacing = 1e-3F;

detail::Plan plan_of(double count) {
    detail::Plan plan;
    plan.spacing = spacing;
    plan.levels = {{0, count, spacing}};
    return plan;
}

detail::Path path_of(float size, float scale = spacing, double gain = 0) {
    detail::Piece piece;
    piece.size = size;
    piece.scale = scale;
    return {FaultKind::jump, faultline::Closure::open, {piece}, gain};
}

TEST_CASE("a curve costs more where chance has more places to make one") {
    const detail::Plan lesser = plan_of(1e4), greater = plan_of(1e6);
    const double in_small = detail::Costs(lesser, FaultKind::jump).of(path_of(1));
    const detail::Costs in_large(greater, FaultKind::jump);
    CHECK(in_small > detail::least_cost);
    CHECK(in_large.of(path_of(1)) > in_small);
    CHECK(in_large.of(path_of(1, 100 * spacing)) == Approx(in_small));
}

TEST_CASE("faults that were found make their like cheaper, and far lesser ones dearer") {
    const detail::Plan plan = plan_of(1e5);
    detail::Costs costs(plan, FaultKind::jump);
    const double at_first = costs.of(path_of(1));
    CHECK(costs.of(path_of(0.1F)) == at_first);
    costs.learn_from(path_of(1, spacing, 1000));
    CHECK(costs.of(path_of(1)) < 0.8 * at_first);
    CHECK(costs.of(path_of(0.1F)) > 1.5 * at_first);
    CHECK(costs.of(path_of(100)) == costs.of(path_of(2)));
}

TEST_CASE("evidence below 1 is the setting of the dial at which a path just pays") {
    detail::Path path = path_of(1, spacing, 6);
    path.support = 20;
    CHECK(detail::evidence_of(path, 3, {}) == 2);
    const detail::Dial dial{detail::evidence_of(path, 12, {})};
    CHECK(dial.setting < 1);
    CHECK(path.gain - path.support * std::log(dial.par()) == Approx(12 * dial.setting));
}

}  // namespace cost_tests
