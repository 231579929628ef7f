#include <faultline/samples.hpp>

#include "catch.hpp"
#include "support/survey.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <vector>

namespace samples_tests {

using support::Point;
using support::Points;
using Samples = faultline::Samples<double>;

/// The values that the input rows ended up with, in their own units; -1 for a dropped row.
std::vector<double> values_by_row(const Samples& samples) {
    const auto unit = double(samples.frame().value_unit);
    return samples.in_input_order([&](std::size_t i) { return samples.value(i) * unit; }, -1.0);
}

bool same(const Samples& a, const Samples& b) {
    bool equal = a.sites() == b.sites();
    for (std::size_t i = 0; equal && i < a.size(); ++i) equal = a.value(i) == b.value(i);
    return equal;
}

TEST_CASE("rows that are not finite are dropped and counted") {
    const double nan = std::nan("");
    const double infinite = std::numeric_limits<double>::infinity();
    const Samples samples(Points{{0, 0}, {nan, 1}, {1, 0}, {1, -infinite}, {0, 1}, {2, 2}},
                          std::vector<double>{1, 2, 3, 4, nan, 6});
    CHECK(samples.size() == 3);
    CHECK(samples.dropped() == 3);
    CHECK(values_by_row(samples) == std::vector<double>{1, -1, 3, -1, -1, 6});
}

TEST_CASE("rows that share a site become one sample with their median") {
    const Samples samples(Points{{0, 0}, {1, 2}, {0, -0.0}, {1, 2}, {3, 1}, {0, 0}},
                          std::vector<double>{100, 4, 1, 6, 7, 2});
    CHECK(samples.size() == 3);
    CHECK(samples.merged() == 3);
    CHECK(values_by_row(samples) == std::vector<double>{2, 5, 2, 5, 7, 2});
}

TEST_CASE("the local frame keeps every digit of map coordinates, in float too") {
    Points sites = support::uniform_sites(300, 1).points;
    for (Point& site : sites) site = 50 * site + Point(431000, 5802000);
    const std::vector<double> values(sites.size(), 1);
    const Samples samples(sites, values);
    const auto restored = [&](std::size_t i) { return samples.frame().to_input<double>(samples.site(i)); };
    CHECK(samples.in_input_order(restored, Point(0, 0)) == sites);

    const faultline::Samples<float> single(sites, values);
    const Points rounded = single.in_input_order(
        [&](std::size_t i) { return single.frame().to_input<double>(single.site(i)); }, Point(0, 0));
    for (std::size_t i = 0; i < sites.size(); ++i) CHECK((rounded[i] - sites[i]).norm() < 1e-5);
}

TEST_CASE("local sites and values are of order one at any scale") {
    const double scale = GENERATE(1e-300, 1.0, 1.7e308);
    const Samples samples(Points{{-scale, 0}, {scale, scale}, {0, -scale}}, std::vector<double>{scale, -scale, 0});
    REQUIRE(samples.size() == 3);
    for (std::size_t i = 0; i < 3; ++i) {
        CHECK(samples.site(i).norm() > 0.1);
        CHECK(samples.site(i).norm() < 4);
        CHECK(std::abs(samples.value(i)) < 4);
    }
}

TEST_CASE("the samples depend on neither the order of the rows nor the thread count") {
    constexpr std::size_t n = 20000;  // more than one block
    Points sites = GENERATE_COPY(support::repeated_sites(n, 1).points, support::lattice_sites(n).points,
                                 support::clustered_sites(n, 2).points);
    const auto values = [&] {
        std::vector<double> f;
        for (const Point& p : sites) f.push_back(support::hills(p.x(), p.y()));
        return f;
    };
    const Samples before(sites, values(), 1);
    support::Random(3).shuffle(sites);
    const Samples after(sites, values(), 3);
    CHECK(same(before, after));
    CHECK(bool(values_by_row(after) == values()));
}

TEST_CASE("any Eigen expression or container of points gives the same samples") {
    const support::Survey survey = support::survey(support::ring(), support::uniform_sites(50, 4));
    const Samples plain(survey.sites, survey.values);
    Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor> table(50, 3);
    table << survey.sites, survey.values;
    CHECK(same(plain, Samples(table.leftCols(2), table.col(2))));
    CHECK(same(plain, Samples(4 * survey.sites, survey.values.transpose())));
    std::vector<std::array<double, 2>> arrays;
    for (Eigen::Index i = 0; i < 50; ++i) arrays.push_back({table(i, 0), table(i, 1)});
    CHECK(same(plain, Samples(arrays, survey.values)));
}

TEST_CASE("samples may be empty, at one site or on one line") {
    CHECK(Samples(Points{}, std::vector<double>{}).size() == 0);
    CHECK(values_by_row(Samples(Points(3, Point(5, 5)), std::vector<double>{0, 0, 0})) == std::vector<double>(3, 0));
    const std::vector<double> values{1, 2, 3};
    CHECK(values_by_row(Samples(Points{{1, 3}, {1, 1}, {1, 2}}, values)) == values);
    CHECK(values_by_row(Samples(Points{{3, 1}, {1, 1}, {2, 1}}, values)) == values);
}

TEST_CASE("samples of mismatched shapes are refused") {
    CHECK_THROWS_WITH(Samples(Points(3, Point(0, 0)), std::vector<double>(2)), ContainsSubstring("values has 2"));
    const Eigen::MatrixXd wide = Eigen::MatrixXd::Zero(2, 3);
    CHECK_THROWS_WITH(Samples(wide, std::vector<double>(2)), ContainsSubstring("2 columns"));
}

}  // namespace samples_tests
