#include <faultline/gradient.hpp>
#include <faultline/weights.hpp>

#include "catch.hpp"
#include "support/random.hpp"

#include <array>
#include <limits>

namespace gradient_tests {

using faultline::gradient_weights;
using support::Point;
using Offsets = std::array<Point, 5>;

Offsets random_offsets(std::uint64_t seed) {
    support::Random random(seed);
    Offsets offsets;
    for (Point& offset : offsets) offset = random.point() - Point(0.5, 0.5);
    return offsets;
}

TEMPLATE_TEST_CASE("the gradient weights are exact for planes", "", float, double, long double) {
    using Vector = faultline::Point<TestType>;
    const Vector slope(3, -2);
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        std::array<Vector, 5> offsets;
        for (std::size_t j = 0; j < 5; ++j) offsets[j] = random_offsets(seed)[j].cast<TestType>();
        const auto weights = gradient_weights(offsets);
        REQUIRE(weights);
        Vector gradient = Vector::Zero();
        for (std::size_t j = 0; j < 5; ++j) gradient += (*weights)[j] * slope.dot(offsets[j]);
        CHECK((gradient - slope).norm() < 100 * std::numeric_limits<TestType>::epsilon());
    }
}

TEST_CASE("the gradient weights are the minimal formula of order 2 and exponent 1") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Offsets offsets = random_offsets(seed);
        support::Points stencil(offsets.begin(), offsets.end());
        stencil.emplace_back(0, 0);
        const auto by_x = faultline::minimal_formula<double>({{1, 0}}, stencil.back(), stencil, 2, 1);
        const auto by_y = faultline::minimal_formula<double>({{0, 1}}, stencil.back(), stencil, 2, 1);
        const Offsets weights = gradient_weights(offsets).value();
        for (std::size_t j = 0; j < 5; ++j)
            CHECK(weights[j].isApprox(Point(by_x.weights.at(j), by_y.weights.at(j)), 1e-10));
    }
}

TEST_CASE("the gradient weights scale as 1 over h") {
    const double h = GENERATE(1e-100, 0.01, 1e100);
    Offsets offsets = random_offsets(1);
    const Offsets plain = gradient_weights(offsets).value();
    for (Point& offset : offsets) offset *= h;
    const Offsets scaled = gradient_weights(offsets).value();
    for (std::size_t j = 0; j < 5; ++j) CHECK((h * scaled[j]).isApprox(plain[j]));
}

TEST_CASE("collinear offsets have no gradient weights, and a zero offset has no weight") {
    Offsets offsets = random_offsets(2);
    offsets[3].setZero();
    CHECK(gradient_weights(offsets).value()[3] == Point(0, 0));
    for (Point& offset : offsets) offset.y() = 0.3 * offset.x();
    CHECK_FALSE(gradient_weights(offsets));
    offsets.fill(Point::Zero());
    CHECK_FALSE(gradient_weights(offsets));
}

}  // namespace gradient_tests
