// Narrowed points gathered into beads: the evenly spread nodes that ordering strings together.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>

#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

template <class Scalar>
struct Beads {
    Points<Scalar> centres;
    std::vector<Scalar> spacing;
    std::vector<Points<Scalar>> members;
};

/// Sweeps from left to right, so that the order of the input does not matter. Each point that is still free gathers
/// the free points around it.
template <class Scalar>
Beads<Scalar> gather_beads(const Points<Scalar>& points, const std::vector<Scalar>& spacing) {
    // In h. It spans what narrowing leaves of a band's width, and a spline through closer nodes would wiggle.
    constexpr Scalar radius = 2;
    std::vector<std::size_t> sweep(points.size());
    std::iota(sweep.begin(), sweep.end(), std::size_t(0));
    const auto place = [&](std::size_t i) {
        return Key{double(points[i].x()), double(points[i].y()), double(spacing[i])};
    };
    sort_by(sweep, place);

    const NeighbourSearch<Scalar> search(points);
    std::vector<Neighbour<Scalar>> found;
    std::vector<bool> taken(points.size(), false);
    std::vector<std::size_t> group;
    Beads<Scalar> beads;
    for (const std::size_t seed : sweep) {
        if (taken[seed]) continue;
        taken[seed] = true;
        group.assign(1, seed);
        search.within(points[seed], radius * spacing[seed], found);
        for (const auto& neighbour : found) {
            if (!taken[neighbour.index]) group.push_back(neighbour.index);
            taken[neighbour.index] = true;
        }
        sort_by(group, place);
        Point<Scalar> offset = Point<Scalar>::Zero();
        Scalar h = 0;
        Points<Scalar>& members = beads.members.emplace_back();
        for (const std::size_t i : group) {
            offset += (points[i] - points[seed]) / Scalar(group.size());
            h += spacing[i] / Scalar(group.size());
            members.push_back(points[i]);
        }
        beads.centres.push_back(points[seed] + offset);
        beads.spacing.push_back(h);
    }
    return beads;
}

}  // namespace faultline::detail
