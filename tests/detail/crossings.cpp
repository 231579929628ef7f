#include <faultline/detail/network/tidy.hpp>

#include "catch.hpp"
#include "support/random.hpp"

#include <cmath>

namespace crossings_tests {

using namespace faultline::detail;

/// Through place(angle), once round from `start`.
template <class Place>
Trace loop(int size, double start, const Place& place) {
    Trace trace{faultline::FaultKind::jump, faultline::Closure::closed, {}};
    for (int k = 0; k < size; ++k) {
        Node& node = trace.nodes.emplace_back();
        node.position = place(start + 2 * pi * k / size);
        node.set_spacings(2 * pi / size);
    }
    return trace;
}

TEST_CASE("a loop does not cross itself at its seam, however the arithmetic rounds") {
    support::Random random(1);
    int opened = 0;
    for (int draw = 0; draw < 200; ++draw) {
        // Beside an axis, the difference of two coordinates is not exact.
        const Trace circle = loop(20, random.uniform(0, 0.1), [](double t) { return Vec(std::cos(t), std::sin(t)); });
        opened += cut_at_self_crossings(circle).front().closed() ? 0 : 1;
    }
    CHECK(opened == 0);
}

TEST_CASE("a figure of eight loses the two nodes beside its crossing") {
    const Trace eight = loop(40, 0.05, [](double t) { return Vec(std::cos(t), std::sin(2 * t) / 2); });
    const Traces pieces = cut_at_self_crossings(eight);
    REQUIRE(pieces.size() == 1);
    CHECK(!pieces[0].closed());
    CHECK(pieces[0].size() == eight.size() - 2);
}

}  // namespace crossings_tests
