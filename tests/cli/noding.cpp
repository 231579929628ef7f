#include "output/noding.hpp"
#include "output/polygons.hpp"
#include "reading.hpp"
#include "support/random.hpp"

#include <faultline/detail/base/geometry.hpp>

#include <map>
#include <set>

namespace cli_test {
namespace {

using faultline::detail::Vec;

/// On few cells, so that most of them touch, overlap or pass within a cell of each other.
std::vector<Polyline> tangled_rings(std::uint64_t seed, std::size_t cells) {
    support::Random random(seed);
    std::vector<Polyline> rings(3);
    for (Polyline& ring : rings) {
        for (int k = 0; k < 7; ++k)
            ring.push_back({double(random.below(cells)), double(random.below(cells)), random.uniform()});
        ring.push_back(ring.front());
    }
    return rings;
}

/// How often a segment crosses another, or has the start of one in its midst.
int unshared_meetings(const std::vector<Polyline>& rings) {
    std::vector<faultline::detail::Line> segments;
    for (const Polyline& ring : rings) {
        for (std::size_t k = 1; k < ring.size(); ++k)
            segments.push_back({plan_of(ring[k - 1]), Vec(plan_of(ring[k])) - Vec(plan_of(ring[k - 1]))});
    }
    int count = 0;
    for (const auto& a : segments) {
        for (const auto& b : segments) {
            const Vec back = a.point - b.point, ahead = a.at(1) - b.point;
            count += int(crossing(a, b) || (cross(back, ahead) == 0 && back.dot(ahead) < 0));
        }
    }
    return count;
}

/// By the sum of angles, unlike the code that is tested.
int turns_round(const Vec& place, const std::vector<Polyline>& rings) {
    double angle = 0;
    for (const Polyline& ring : rings) {
        for (std::size_t k = 1; k < ring.size(); ++k)
            angle += angle_between(plan_of(ring[k - 1]) - place, plan_of(ring[k]) - place);
    }
    return int(std::lround(angle / (2 * support::pi)));
}

bool is_simple_ring(const Polyline& ring) {
    std::set<std::pair<double, double>> places;
    for (const Vertex& vertex : ring) places.emplace(vertex.x, vertex.y);
    return places.size() >= 3 && places.size() + 1 == ring.size() && plan_of(ring.front()) == plan_of(ring.back());
}

}  // namespace

TEST_CASE("noding: two lines that cross share a vertex at the mean of their heights") {
    std::vector<Polyline> lines{{{0, 0, 0}, {40, 0, 8}}, {{10, -5, 6}, {10, 5, 6}}};
    node(lines);
    for (const Polyline& line : lines) {
        REQUIRE(line.size() == 3);
        CHECK(plan_of(line[1]) == Vec(10, 0));
        CHECK(line[1].z == 4);
    }
}

TEST_CASE("noding: heights that wrap are shared the short way round") {
    std::vector<Polyline> lines{{{0, 0, 350}, {40, 0, 30}}, {{10, -5, 352}, {10, 5, 352}}};
    node(lines, {360, 0});
    for (const Polyline& line : lines) CHECK_THAT(line.at(1).z, WithinAbs(356, 1e-9));
}

TEST_CASE("noding: tangles meet only at vertices, stay closed and have one height at each place") {
    const std::size_t cells = GENERATE(5U, 20U, 10000U);
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        std::vector<Polyline> rings = tangled_rings(seed, cells);
        REQUIRE(unshared_meetings(rings) > 0);
        node(rings);
        CHECK(unshared_meetings(rings) == 0);
        std::map<std::pair<double, double>, std::set<double>> heights;
        for (const Polyline& ring : rings) {
            CHECK(plan_of(ring.front()) == plan_of(ring.back()));
            for (const Vertex& vertex : ring) heights[{vertex.x, vertex.y}].insert(vertex.z);
        }
        CHECK(std::all_of(heights.begin(), heights.end(), [](const auto& at) { return at.second.size() == 1; }));
    }
}

TEST_CASE("noding: snapping moves a vertex by little, whatever the units of x and y") {
    const double unit = GENERATE(1e-200, 1.0, 1e200), aspect = GENERATE(1e-6, 1.0, 1e6);
    const Polyline line{{1000.3 * unit, 0.7 * unit / aspect}, {1001.1 * unit, 1.3 * unit / aspect}};
    const SnapGrid grid({line}, aspect);
    Polyline moved = line;
    grid.snap(moved);
    CHECK(moved[1].y == std::round(moved[1].y));
    grid.restore(moved);
    CHECK_THAT(moved[1].x / unit, WithinAbs(1001.1, 2e-4));
    CHECK_THAT(moved[1].y * aspect / unit, WithinAbs(1.3, 2e-4));
}

TEST_CASE("areas: those of a tangle have simple rings, and cover once what it winds round") {
    const std::size_t cells = GENERATE(5U, 20U, 10000U);
    support::Random random(1);
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        std::vector<Polyline> rings = tangled_rings(seed, cells);
        node(rings);
        std::vector<std::vector<Polyline>> polygons;
        for (const Area& area : areas_within(rings)) {
            polygons.push_back(area.holes);
            polygons.back().push_back(area.shell);
            CHECK(std::all_of(polygons.back().begin(), polygons.back().end(), is_simple_ring));
        }
        int wrong = 0;
        for (int trial = 0; trial < 100; ++trial) {
            const Vec place = double(cells) * Vec(random.point());
            int covers = 0;
            for (const auto& polygon : polygons) covers += std::abs(turns_round(place, polygon));
            wrong += int(covers != int(turns_round(place, rings) > 0));
        }
        CHECK(wrong == 0);
    }
}

TEST_CASE("noding: lines that still cross after the last round are an error") {
    std::vector<Polyline> rings = tangled_rings(1, 12);
    CHECK_THROWS_WITH(node(rings, {}, 1), ContainsSubstring("crossing"));
}

}  // namespace cli_test
