// Which beads follow each other along a curve.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/published/beads.hpp>
#include <faultline/detail/published/regression.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <tuple>
#include <vector>

namespace faultline::detail {

template <class Scalar>
struct BeadLink {
    Scalar cost;  ///< the length in h, and more as the link leaves the regression lines at its ends
    std::size_t a, b;
};

/// The beads, at most two, to which one bead is linked.
struct LinkedBeads {
    std::array<std::size_t, 2> beads{};
    std::size_t count = 0;
};

/// The direction of the regression line at each bead.
template <class Scalar>
Points<Scalar> bead_directions(const Beads<Scalar>& beads, const NeighbourSearch<Scalar>& search) {
    constexpr std::size_t window_size = 3;  // itself and one on each side
    std::vector<Neighbour<Scalar>> found;
    std::vector<WeightedPoint<Scalar>> window;
    Points<Scalar> directions;
    for (std::size_t i = 0; i < beads.centres.size(); ++i) {
        search.nearest(beads.centres[i], window_size, found);
        window.clear();
        for (const auto& neighbour : found) {
            const Point<Scalar> offset = (beads.centres[neighbour.index] - beads.centres[i]) / beads.spacing[i];
            const Scalar fade = 1 / (1 + offset.squaredNorm());  // a far bead may belong to another curve
            window.push_back({offset, fade * fade});
        }
        directions.push_back(regression_line(window).direction);
    }
    return directions;
}

/// The affordable edges of the Gabriel graph, cheapest first. No third bead lies in the circle that has such an edge
/// for its diameter, so links neither cross nor skip a bead.
template <class Scalar>
std::vector<BeadLink<Scalar>> candidate_links(const Beads<Scalar>& beads) {
    // In h. Gaps of 5 h occur in the flagged samples along a fault, and the centres of beads are further apart still.
    constexpr Scalar highest_cost = 10;
    // A link square to both lines costs this many lengths more, so that faults side by side stay apart.
    constexpr Scalar sideways_cost = Scalar(1.5);
    const Points<Scalar>& centres = beads.centres;
    const NeighbourSearch<Scalar> search(centres);
    const Points<Scalar> directions = bead_directions(beads, search);
    std::vector<Neighbour<Scalar>> found;
    std::vector<BeadLink<Scalar>> links;
    for (std::size_t a = 0; a < centres.size(); ++a) {
        const Scalar h = beads.spacing[a];
        search.within(centres[a], highest_cost * h, found);
        for (const auto& neighbour : found) {
            const std::size_t b = neighbour.index;
            if (std::tie(beads.spacing[b], b) >= std::tie(h, a)) continue;  // the end with the longer reach decides
            const Point<Scalar> step = (centres[b] - centres[a]) / h;
            const auto lies_between = [&](const Neighbour<Scalar>& other) {
                const Point<Scalar> offset = (centres[other.index] - centres[a]) / h;
                return other.index != a && other.index != b && offset.dot(offset - step) <= 0;
            };
            const Scalar length = step.norm();
            if (!(length > 0) || std::any_of(found.begin(), found.end(), lies_between)) continue;
            const Scalar along_a = directions[a].dot(step) / length;
            const Scalar along_b = directions[b].dot(step) / length;
            const Scalar cost = length * (1 + sideways_cost * (1 - (along_a * along_a + along_b * along_b) / 2));
            if (cost <= highest_cost) links.push_back({cost, a, b});
        }
    }
    sort_by(links, [](const BeadLink<Scalar>& link) { return Key{double(link.cost), double(link.a), double(link.b)}; });
    return links;
}

/// Takes the cheapest links first, and so marches along every curve at once, bridging the gaps last.
template <class Scalar>
std::vector<LinkedBeads> link_beads(const Beads<Scalar>& beads) {
    // The cosine of the least angle between the links of a bead: a right-angled corner passes, and a hairpin does not.
    constexpr Scalar sharpest = Scalar(0.5);
    std::vector<LinkedBeads> linked(beads.centres.size());
    const auto can_link = [&](std::size_t from, std::size_t to) {
        const auto towards = [&](std::size_t bead) -> Point<Scalar> {
            return ((beads.centres[bead] - beads.centres[from]) / beads.spacing[from]).normalized();
        };
        const LinkedBeads& present = linked[from];
        return present.count == 0 || (present.count == 1 && towards(present.beads[0]).dot(towards(to)) < sharpest);
    };
    for (const BeadLink<Scalar>& link : candidate_links(beads)) {
        if (!can_link(link.a, link.b) || !can_link(link.b, link.a)) continue;
        linked[link.a].beads[linked[link.a].count++] = link.b;
        linked[link.b].beads[linked[link.b].count++] = link.a;
    }
    return linked;
}

}  // namespace faultline::detail
