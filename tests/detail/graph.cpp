// The choice among hand-made pieces.
#include <faultline/detail/tracing/shortlist.hpp>

#include "catch.hpp"

#include <cmath>
#include <vector>

namespace graph_tests {

using faultline::Closure;
using faultline::detail::Path;
using faultline::detail::Piece;
using faultline::detail::Pieces;
using faultline::detail::Vec;

constexpr float scale = 0.01F;

Piece piece_at(const Vec& place, const Vec& tangent, float contrast = 5) {
    return {scale * place, tangent, 0, 1, scale, scale, 0, contrast};
}

/// One piece for each scale of length, with x in [from, to).
void add_row(Pieces& pieces, int from, int to, double y = 0, float contrast = 5) {
    for (int x = from; x < to; ++x) pieces.push_back(piece_at({double(x), y}, {1, 0}, contrast));
}

faultline::detail::Plan plan_for(double samples) {
    faultline::detail::Plan plan;
    plan.spacing = scale;
    plan.levels = {{0, samples, scale}};
    return plan;
}

std::vector<Path> paths_among(const Pieces& pieces) {
    const faultline::detail::Plan plan = plan_for(10'000);
    const auto given = [&](faultline::detail::Dial /*dial*/) { return pieces; };
    return faultline::detail::choose(given, faultline::FaultKind::jump, {}, plan, 1, 1).paths;
}

TEST_CASE("a route bridges a short gap, and not a long one") {
    for (const int gap : {2, 10}) {
        Pieces pieces;
        add_row(pieces, 0, 20);
        add_row(pieces, 20 + gap, 40 + gap);
        const std::vector<Path> paths = paths_among(pieces);
        REQUIRE(paths.size() == (gap == 2 ? 1 : 2));
        CHECK(paths[0].pieces.size() == (gap == 2 ? 40 : 20));
        CHECK(paths[0].closure == Closure::open);
        CHECK(paths[0].pieces.front().place.x() < paths[0].pieces.back().place.x());
    }
}

TEST_CASE("a route round a circle closes, after one lap") {
    constexpr int count = 60;
    constexpr double turn = 2 * faultline::detail::pi / count;
    Pieces pieces;
    for (int k = 0; k < count; ++k) {
        const Vec outwards(std::cos(k * turn), std::sin(k * turn));
        pieces.push_back(piece_at(outwards / turn, {-outwards.y(), outwards.x()}));
    }
    const std::vector<Path> paths = paths_among(pieces);
    REQUIRE(paths.size() == 1);
    CHECK(paths[0].closure == Closure::closed);
    CHECK(paths[0].pieces.size() <= count);
    CHECK(paths[0].pieces.size() >= count - 2);
}

TEST_CASE("a route is not doubled by the pieces beside it, but leaves those farther off") {
    Pieces pieces;
    add_row(pieces, 0, 30);
    add_row(pieces, 0, 30, 1, 3);
    CHECK(paths_among(pieces).size() == 1);
    add_row(pieces, 0, 30, 6, 3);
    CHECK(paths_among(pieces).size() == 2);
}

TEST_CASE("contrast makes up for length, and length for contrast") {
    const auto curves = [](int length, float contrast) {
        Pieces pieces;
        add_row(pieces, 0, length, 0, contrast);
        return paths_among(pieces).size();
    };
    CHECK(curves(8, 20) == 1);
    CHECK(curves(80, 1.5F) == 1);
    CHECK(curves(8, 1.5F) == 0);
}

TEST_CASE("a shortlist that is made in parts keeps each line whole, and drops its doubles and the texture") {
    constexpr int lines = 60, length = 600;
    Pieces pieces;
    for (int line = 0; line < lines; ++line) {
        add_row(pieces, 0, length, 12 * line);
        add_row(pieces, 0, length, 12 * line + 0.7, 2);
        add_row(pieces, 0, length, 12 * line + 6, 0.9F);
    }
    REQUIRE(pieces.size() > faultline::detail::most_pieces_in_part);
    const Pieces listed =
        shortlist(pieces, faultline::detail::Box::everywhere(), faultline::FaultKind::jump, {}, plan_for(400'000), 2);
    CHECK(double(listed.size()) < 1.1 * lines * length);
    const std::vector<Path> paths = paths_among(listed);
    CHECK(paths.size() == lines);
    for (const Path& path : paths) CHECK(path.pieces.size() == length);
}

}  // namespace graph_tests
