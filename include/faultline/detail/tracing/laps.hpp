// A route that has come round beside itself may go on for a second lap, on a scale that it did not use in the first.
#pragma once

#include <faultline/detail/search/kd_tree.hpp>
#include <faultline/detail/tracing/explanation.hpp>
#include <faultline/detail/tracing/gain.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// A stretch of a path, from its piece `first` to its piece `last`.
struct Lap {
    std::size_t first = 0, last = 0;
    Closure closure = Closure::open;
};

/// Whether piece k of a path repeats its piece j, which is finer or else earlier. `arcs` are the lengths up to each.
inline bool repeats(const Pieces& pieces, const std::vector<double>& arcs, std::size_t k, std::size_t j) {
    constexpr double least_lap = 8;     // in scales: nearer pieces of a path are just neighbours
    constexpr double same_scale = 1.2;  // a ratio: a quarter of an octave
    const Piece &piece = pieces[k], &other = pieces[j];
    const bool yields = other.scale < piece.scale / same_scale || (j < k && other.scale < piece.scale * same_scale);
    return yields && std::abs(arcs[j] - arcs[k]) > least_lap * piece.scale && facing(other, piece) > 0 &&
           is_same_fault(other, piece);
}

/// Whether the ends of a stretch of this length are a link apart, so that it is a loop.
inline bool ends_meet(const Piece& tail, const Piece& head, double length) {
    constexpr double least_links = 3;      // in a loop: the ends of a shorter stretch are near anyway
    constexpr double least_cosine = -0.2;  // they may meet at a corner
    const double link = longest_link * (std::max)(tail.scale, head.scale);
    return (tail.place - head.place).norm() < link && length > least_links * link &&
           tail.tangent.dot(head.tangent) > least_cosine;
}

/// The longest stretch of an open path that repeats no other.
inline Lap longest_lap(const Pieces& pieces) {
    std::vector<double> arcs{0};
    Points<double> places{pieces.front().place};
    for (std::size_t k = 1; k < pieces.size(); ++k) {
        arcs.push_back(arcs.back() + (pieces[k].place - pieces[k - 1].place).norm());
        places.push_back(pieces[k].place);
    }
    const KdTree<double> tree(places.data(), places.size());
    Lap lap;
    for (std::size_t k = 0, start = 0; k < pieces.size(); ++k) {
        tree.visit_near(pieces[k].place, radius_around(pieces[k], 0), [&](Index j, double /*squared_distance*/) {
            if (repeats(pieces, arcs, k, j)) start = k + 1;
        });
        if (start <= k && arcs[k] - arcs[start] > arcs[lap.last] - arcs[lap.first]) lap = {start, k};
    }
    if (ends_meet(pieces[lap.first], pieces[lap.last], arcs[lap.last] - arcs[lap.first])) lap.closure = Closure::closed;
    return lap;
}

}  // namespace faultline::detail
