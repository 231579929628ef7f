// The surfaces and scores in support/ judge everything else, so they are tested too.
#include "support/scoring.hpp"

#include "catch.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace scoring_tests {

using support::Curve;
using support::FaultKind;
using support::Point;

TEST_CASE("a score measures offsets, gaps and false curves in units of the spacing") {
    const auto scored = [](const std::vector<Curve>& found) {
        return support::score(found, {{FaultKind::jump, {{0, 0}, {1, 0}}}}, support::constant_spacing(0.01));
    };
    const Curve shifted{FaultKind::jump, {{0, 0.003}, {0.41, 0.003}, {1, 0.003}}};
    CHECK(scored({shifted}).rms == Approx(0.3));
    CHECK(scored({shifted}).hausdorff == Approx(0.3));
    CHECK(scored({shifted}).matches());

    const support::Score half = scored({{FaultKind::jump, {{0, 0}, {0.5, 0}}}});
    CHECK(half.recall == Approx(0.52).margin(0.002));
    CHECK(half.hausdorff == Approx(50));
    CHECK(scored({shifted, {FaultKind::crease, shifted.line}}).precision == Approx(0.5));
    CHECK(scored({}).recall == 0);
}

TEST_CASE("each test surface breaks along the faults that it lists") {
    using namespace support;
    for (const Surface& surface : {paper_surface(), wavy_step(), twins(), ring(), building(), fading_tips(),
                                   t_junction(), crossing(), creases(), town(3, 1)}) {
        for (const Curve& fault : surface.faults) {
            const std::size_t i = fault.line.size() / 3;
            const Point along = (fault.line[i + 1] - fault.line[i]).normalized();
            const Point middle = (fault.line[i] + fault.line[i + 1]) / 2;
            constexpr double d = 1e-4;
            const auto f = [&](double k) {
                return surface.f(middle.x() - k * d * along.y(), middle.y() + k * d * along.x());
            };
            CHECK((std::abs(f(1) - f(-1)) > 0.05) == (fault.kind == FaultKind::jump));
            if (fault.kind == FaultKind::crease) CHECK(std::abs(f(1) - 2 * f(0) + f(-1)) / d > 1);
        }
    }
}

TEST_CASE("the stated spacing of uneven sites accounts for their area") {
    for (const support::Sites& sites : {support::graded_sites(20000, 1), support::clustered_sites(20000, 2, 10)}) {
        double area = 0;
        for (const Point& p : sites.points) area += sites.spacing(p) * sites.spacing(p);
        CHECK(area == Approx(1).epsilon(0.03));
    }
}

}  // namespace scoring_tests
