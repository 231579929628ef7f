// The blurred slope along a line across a possible fault, and how well a step or a hinge explains it. A step is a peak
// in this profile, and a hinge is a rise. Lengths are in cells, and slopes are rises over a cell.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tracing/slopes.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace faultline::detail {

/// Readings are means over so far each way along the fault, which steadies them and weakens blobs.
inline constexpr double half_piece = 1.5;

/// Here the blur of a step or a hinge has died away.
inline constexpr double flank = 2.5;

/// nodes.at(place) interpolates the lanes of nodes.
template <class Nodes>
struct Profile {
    const Nodes& nodes;
    Vec centre, normal;

    /// The slope across the fault at an offset from it. NaN where the samples give none.
    [[nodiscard]] double across(double offset) const { return slope_of(nodes.at(centre + offset * normal)).x(); }

    /// The slope across and along the fault, as a mean over the length of a piece.
    [[nodiscard]] Vec mean(double offset) const {
        const Vec place = centre + offset * normal, half = half_piece * left_of(normal);
        const Lanes own = nodes.at(place);
        return slope_of(is_known(own) ? own + nodes.at(place - half) + nodes.at(place + half) : own);
    }

    /// By how much the slope along the fault changes over the length of a piece; 0 if that is not known.
    [[nodiscard]] double bend_along() const {
        const Vec half = half_piece * left_of(normal);
        return std::fmax(std::abs((slope_of(nodes.at(centre + half)) - slope_of(nodes.at(centre - half))).y()), 0.0);
    }

private:
    static bool is_known(const Lanes& sum) { return sum[node_lane::weight] > 0.5F; }

    [[nodiscard]] Vec slope_of(const Lanes& sum) const {
        const double share = is_known(sum) ? 1 / sum[node_lane::weight] : std::numeric_limits<double>::quiet_NaN();
        const Vec slope(sum[node_lane::x], sum[node_lane::y]);
        return share * Vec(normal.dot(slope), cross(normal, slope));
    }
};

struct Reading {
    double size = 0;    ///< of the peak over its flanks, or of the rise between them
    double misfit = 0;  ///< what is not as that would have it, on the scale of the size
};

/// Beside a step the slope is alike on both flanks, and stays so farther out. At an inflection of smooth ground it goes
/// on falling, and beside a hinge or a greater step it differs. At the edge of the data one flank speaks for both.
template <class Nodes>
Reading step_in(const Profile<Nodes>& profile, double least_size) {
    constexpr double far_flank = 4.5;
    constexpr double across_weight = 0.55;  // a hinge, seen from beside it, then stays under par
    constexpr double along_weight = 0.3;    // less, as the throw of a true fault changes along it
    constexpr double fall_weight = 1;       // a parabolic peak of the slope falls by twice its size
    constexpr double rise_weight = 0.5;     // less, as true faults come side by side
    // Where the data end short of one far flank, the other counts for half. With a near flank gone too, nothing else
    // tells a step from a bend.
    constexpr double lone_fall = 0.5, edge_fall = 2;
    Vec below = profile.mean(-flank), above = profile.mean(flank);
    const bool is_at_edge = std::isnan(below.x() + above.x());
    if (std::isnan(below.x())) below = above;
    if (std::isnan(above.x())) above = below;
    const double size = profile.mean(0).x() - (below.x() + above.x()) / 2;
    if (!(size > least_size)) return {};
    const double first = below.x() - profile.mean(-far_flank).x(), second = above.x() - profile.mean(far_flank).x();
    // What both sides share: one alone may fall towards another fault.
    const double fall = std::isnan(first + second)
                            ? std::fmax(std::fmax(first, second), 0.0) * (is_at_edge ? edge_fall : lone_fall)
                            : std::clamp(0.0, (std::min)(first, second), (std::max)(first, second));
    return {size,
            std::sqrt(square(across_weight * (above.x() - below.x())) + square(along_weight * (above.y() - below.y())) +
                      square((fall > 0 ? fall_weight : rise_weight) * fall))};
}

/// A hinge has done all its rising by its flanks. Smooth ground goes on bending, and a step bends back. The sign is
/// 1 for a valley, and -1 for a ridge.
template <class Nodes>
Reading hinge_in(const Profile<Nodes>& profile, double sign) {
    constexpr double share_within_cell = 0.64;  // of the rise, between one cell before the hinge and one after
    constexpr double excess_weight = 1.7;       // even bending then stays far under par
    constexpr double peak_weight = 0.4;         // of the even part of the profile, which is a step's
    constexpr double dome_weight = 1.5;         // the shoulder of a hill bends along itself too, half as much as across
    const auto slope = [&](double offset) { return sign * profile.mean(offset).x(); };
    const double before = slope(-1), after = slope(1), below = slope(-flank), above = slope(flank);
    const double inner = (after - before) / share_within_cell, excess = above - below - inner;
    return {inner - (std::max)(excess, 0.0),
            std::hypot(excess_weight * excess, peak_weight * (before + after - below - above),
                       dome_weight * profile.bend_along())};
}

}  // namespace faultline::detail
