// The parts of the published method, each alone and in the caller's coordinates.
#include <faultline/faultline.hpp>

#include "catch.hpp"
#include "support/random.hpp"

#include <cmath>
#include <cstddef>
#include <vector>

namespace component_tests {

using support::Point;
using support::Points;

/// A square of 100 m in UTM, with a step of 5 round a circle of 30 m.
struct Ring {
    Point centre{500050, 6000050};
    Eigen::MatrixX2d sites = Eigen::MatrixX2d(10000, 2);
    Eigen::VectorXd values = Eigen::VectorXd(10000);

    Ring() {
        support::Random random(1);
        for (Eigen::Index i = 0; i < sites.rows(); ++i) {
            const Point offset = 100 * random.point() - Point(50, 50);
            sites.row(i) = centre + offset;
            values(i) = 0.01 * offset.x() + (offset.norm() < 30 ? 5 : 0);
        }
    }
};

TEST_CASE("components: a search of your own sites has your coordinates and your indices") {
    const Ring ring;
    const faultline::NeighbourSearch search(ring.sites);
    const Eigen::VectorXd squared = (ring.sites.rowwise() - ring.centre.transpose()).rowwise().squaredNorm();
    Eigen::Index nearest = 0;
    CHECK(search.nearest(ring.centre, 1).at(0).squared_distance == squared.minCoeff(&nearest));
    CHECK(search.nearest(ring.centre, 3).at(0).index == std::size_t(nearest));
    CHECK(search.within(ring.centre, 5).size() == std::size_t((squared.array() <= 25).count()));

    faultline::NeighbourSearch kept(Points{{0, 0}, {3, 4}});
    const faultline::NeighbourSearch moved(std::move(kept));
    CHECK(moved.nearest({3, 3}, 1).at(0).index == 1);
}

TEST_CASE("components: samples lead back to the input") {
    const Ring ring;
    const faultline::Samples samples(ring.sites, ring.values);
    for (const std::size_t i : {0U, 77U, 9999U}) {
        const auto row = Eigen::Index(samples.input_row(i));
        CHECK((samples.input_site(i) - ring.sites.row(row).transpose()).norm() < 1e-8);
        CHECK(samples.input_value(i) == ring.values(row));
    }
    CHECK_THROWS_WITH(faultline::fault_indicator(samples, faultline::NeighbourSearch(ring.sites)),
                      ContainsSubstring("made from the samples"));
}

TEST_CASE("components: the gradient formula takes any stencil, and is exact for a plane") {
    const Ring ring;
    const Eigen::MatrixX2d stencil = ring.sites.topRows(9);
    const Point centre = stencil.row(4), slope(2, -3);
    const auto weights = faultline::gradient_weights(centre, stencil);
    REQUIRE(weights);
    Point gradient(0, 0);
    for (Eigen::Index j = 0; j < stencil.rows(); ++j)
        gradient += weights.value().at(std::size_t(j)) * slope.dot(stencil.row(j).transpose() - centre);
    CHECK((gradient - slope).norm() < 1e-12);
    CHECK(faultline::gradient_weights(stencil.rowwise() - centre.transpose()) == weights);
    CHECK_FALSE(faultline::gradient_weights(Points{{1, 1}, {2, 2}, {-1, -1}}));
    CHECK_FALSE(faultline::gradient_weights(Points()));
}

TEST_CASE("components: the indicator comes in the order of the rows, and the parts chain to a curve") {
    Ring ring;
    ring.values(3) = NAN;
    const std::vector<double> indicator = faultline::fault_indicator(ring.sites, ring.values);
    CHECK(std::isnan(indicator.at(3)));
    const Points cloud = faultline::to_points(ring.sites, faultline::above_threshold(indicator, 1));
    for (const Point& point : cloud) CHECK(std::abs((point - ring.centre).norm() - 30) < 3);

    const std::vector<double> spacing = faultline::NeighbourSearch(ring.sites).spacings(cloud);
    const auto chains = faultline::order_points(faultline::narrow(cloud, spacing), spacing);
    REQUIRE(chains.size() == 1);
    const faultline::CubicSpline curve(chains[0].points, chains[0].closure);
    CHECK(curve.closed());
    CHECK_THAT(curve.length(), WithinAbs(60 * support::pi, 3));
    CHECK_THROWS_WITH(faultline::to_points(ring.sites, {10000}), ContainsSubstring("one is 10000"));
}

}  // namespace component_tests
