#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/survey/level.hpp>

#include "catch.hpp"
#include "support/survey.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace lanes_tests {

using namespace faultline::detail;

Pack<float> unpacked(const Lanes& lanes) { return {lanes[0], lanes[1], lanes[2], lanes[3]}; }

TEST_CASE("each lane is worked on by itself") {
    const Lanes a(-4, 1, 9, 0.25), b(2, 1, -3, 16);
    CHECK(unpacked(a * b - a / b + 1) == Pack<float>{-5, 1, -23, 4.984375});
    CHECK(unpacked(lesser(a, b)) == Pack<float>{-4, 1, -3, 0.25});
    CHECK(unpacked(larger(a, b)) == Pack<float>{2, 1, 9, 16});
    CHECK(unpacked(clamped(a, 0, 2)) == Pack<float>{0, 1, 2, 0.25});
    CHECK(unpacked(root(magnitude(a))) == Pack<float>{2, 1, 3, 0.5});
    CHECK(unpacked(if_less(a, b, 7, b)) == Pack<float>{7, 1, -3, 7});
    CHECK(unpacked(larger(std::nan(""), b)) == unpacked(b));
    CHECK(a.sum() == 6.25);
}

TEST_CASE("searching four sites at once finds what single searches do, ties included") {
    const auto sites = GENERATE(support::uniform_sites(3000, 1), support::lattice_sites(900),
                                support::uniform_sites(7, 2), support::graded_sites(2000, 3),
                                support::clustered_sites(2000, 4, 30), support::survey_line_sites(1000, 5));
    const auto data = support::survey(support::wavy_step(), sites);
    const Level level(faultline::Samples<double>(data.sites, data.values), 1);
    Buffer<Stencil> stencils(level.size());
    level.find_stencils(0, 3, stencils);
    level.find_stencils(3, level.size(), stencils);
    std::size_t different = 0;
    for (std::size_t i = 0; i < level.size(); ++i) {
        const auto nearest = level.search.nearest<6>(level.site(i));
        different += std::size_t(!std::equal(stencils[i].begin(), stencils[i].end(), nearest.begin() + 1));
    }
    CHECK(different <= level.size() / 1000);  // where two distances agree to five digits but not to six
}

}  // namespace lanes_tests
