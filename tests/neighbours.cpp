#include <faultline/neighbours.hpp>

#include "catch.hpp"
#include "support/scoring.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace neighbours_tests {

using support::Point;
using support::Points;
using Search = faultline::NeighbourSearch<double>;
using Found = std::vector<faultline::Neighbour<double>>;
using Indices = std::vector<std::size_t>;

constexpr std::size_t layouts = 8;

Points layout(std::size_t which) {
    constexpr std::size_t n = 33 * 33;  // so that the lattice has exact coordinates, and exact ties
    Points thin = support::uniform_sites(n, 6).points;
    for (Point& p : thin) p.x() *= 1e-4;
    Points knot = support::uniform_sites(n, 8).points;  // too crowded for cells
    for (std::size_t i = 100; i < n; ++i) knot[i] *= 1e-5;
    const std::vector<Points> all{support::uniform_sites(n, 1).points,
                                  support::lattice_sites(n).points,
                                  support::clustered_sites(n, 2).points,
                                  support::repeated_sites(n, 3, 0.9).points,
                                  support::survey_line_sites(n, 4).points,
                                  support::holed_sites(n, 5).points,
                                  thin,
                                  knot};
    return all.at(which);
}

/// Some of the sites, and points in and around their region.
Points queries(const Points& sites) {
    support::Random random(7);
    Points points{{50, -70}};
    for (int i = 0; i < 20; ++i) {
        points.push_back(sites[random.below(sites.size())]);
        points.push_back(3 * random.point() - Point(1.5, 1.5));
    }
    return points;
}

Indices indices_of(const Found& found) {
    Indices indices;
    for (const auto& neighbour : found) indices.push_back(neighbour.index);
    return indices;
}

void check_against_brute_force(const Search& search, const Points& sites) {
    Found found;
    for (const Point& query : queries(sites)) {
        std::vector<double> squared;
        for (const Point& site : sites) squared.push_back((site - query).squaredNorm());
        std::vector<double> sorted = squared;
        std::sort(sorted.begin(), sorted.end());
        for (const std::size_t k : Indices{1, 40, 6}) {
            search.nearest(query, k, found);
            REQUIRE(found.size() == k);
            bool right = true;
            for (std::size_t j = 0; j < k; ++j) {
                right = right && std::abs(squared[found[j].index] - sorted[j]) <= 1e-5 * sorted[j] &&
                        std::abs(found[j].squared_distance - sorted[j]) <= 1e-5 * sorted[j];
            }
            CHECK(right);
        }
        const auto few = search.nearest<6>(query);
        CHECK(Indices(few.begin(), few.end()) == indices_of(found));

        constexpr double radius = 0.125;  // some sites of the lattice are at exactly this distance
        Indices inside;
        for (std::size_t i = 0; i < sites.size(); ++i) {
            if (squared[i] <= radius * radius) inside.push_back(i);
        }
        search.within(query, radius, found);
        CHECK(indices_of(found) == inside);
    }
}

TEST_CASE("a search of points agrees with brute force") {
    const Points sites = layout(GENERATE(range(std::size_t(0), layouts)));
    check_against_brute_force(Search(sites), sites);
}

TEST_CASE("a search of samples agrees with brute force, and with a search of their sites") {
    const Points sites = layout(GENERATE(range(std::size_t(0), layouts)));
    const faultline::Samples<double> samples(sites, std::vector<double>(sites.size()));
    const Search search(samples);
    check_against_brute_force(search, samples.sites());
    const Search plain(samples.sites());
    const auto agree = [&](const Point& site) { return search.nearest<6>(site) == plain.nearest<6>(site); };
    CHECK(std::all_of(samples.sites().begin(), samples.sites().end(), agree));
}

TEST_CASE("among equally near sites the lower index wins") {
    Points sites = layout(GENERATE(std::size_t(1), std::size_t(3)));
    support::Random(8).shuffle(sites);
    const Search search(sites);
    Found found;
    for (std::size_t i = 0; i < sites.size(); i += 37) {
        Indices expected(sites.size());
        std::iota(expected.begin(), expected.end(), std::size_t(0));
        std::stable_sort(expected.begin(), expected.end(), [&](std::size_t a, std::size_t b) {
            return (sites[a] - sites[i]).squaredNorm() < (sites[b] - sites[i]).squaredNorm();
        });
        expected.resize(6);
        search.nearest(sites[i], 6, found);
        CHECK(indices_of(found) == expected);
    }
}

TEST_CASE("the estimated spacing follows the density") {
    const support::Sites sites = support::graded_sites(5000, 9);
    const Search search(sites.points);
    const double y = GENERATE(0.2, 0.8);
    std::vector<double> ratios;
    for (int i = 2; i < 19; ++i) ratios.push_back(search.spacing({0.05 * i, y}) / sites.spacing({0.05 * i, y}));
    CHECK(support::median(ratios) == Approx(1).epsilon(0.1));
}

TEST_CASE("a search returns what few sites there are, and refuses misuse") {
    const Points none;
    const Points two{{0, 0}, {1, 0}};
    Found found(1);
    Search(none).nearest({0, 0}, 3, found);
    CHECK(found.empty());
    Search(two).nearest({2, 0}, 3, found);
    CHECK(indices_of(found) == Indices{1, 0});
    Search(two).within({1, 0}, 0, found);
    CHECK(indices_of(found) == Indices{1});

    const Points damaged{{0, 0}, {std::nan(""), 0}};
    CHECK_THROWS_AS(Search(damaged), std::invalid_argument);
    CHECK_THROWS_AS(Search(two).nearest<3>({0, 0}), std::invalid_argument);
    CHECK_THROWS_WITH(Search(two).nearest(damaged[1], 1, found), StartsWith("point"));
    CHECK_THROWS_WITH(Search(two).within({0, 0}, -1, found), StartsWith("radius"));
}

}  // namespace neighbours_tests
