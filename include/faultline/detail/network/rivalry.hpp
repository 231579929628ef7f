// The terms in which curves compete: what each is worth, and which lie on the same ground.
#pragma once

#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cmath>

namespace faultline::detail {

/// The relief that a node accounts for: its jump times its step, discounted for a level that is coarse.
inline double relief(const Node& node, FaultKind kind) {
    constexpr double coarseness_power = 0.3;  // a level twice as coarse must find a quarter more
    constexpr double size_power = 1.15;       // a whole throw counts for a little more than its parts
    constexpr double usual_breadth = 2;       // a level that is too fine for a ramp counts as coarser by the excess
    // A curve that coasts from one fault to the next accounts for nothing on the way.
    constexpr double no_agreement = 0.3, full_agreement = 0.8;
    constexpr double least_shown = 1e-3;  // keeps the relief, which is a unit in the selection, above 0
    const double shown =
        std::clamp((node.agreement - no_agreement) / (full_agreement - no_agreement), least_shown, 1.0);
    const double size = kind == FaultKind::jump ? shown * (std::max)(node.jump(), 0.0) : std::abs(node.slope_change);
    const double coarseness = node.spacing * (std::max)(1.0, breadth(node) / usual_breadth);
    return std::pow(size, size_power) * node.step() / std::pow(coarseness, coarseness_power);
}

/// How far the relief of a trace is believed. A fragment, or a hillside behind a scarp, has little standing.
inline double belief_in(const Trace& trace) {
    constexpr double half_believed = 3;     // hillsides seldom reach half this
    constexpr double least_standing = 0.1;  // any trace that has passed the verdict counts for something
    constexpr double if_final = 2;          // no curve that windows have placed displaces one between two facets
    if (is_final(trace)) return if_final;
    return 1 / (1 + half_believed / (std::max)(least_standing, standing(trace)));
}

/// The distance within which a challenger cannot be told from a rival.
inline double territory(const Node& challenger, const Node& rival) {
    constexpr double resolution = 1.5;  // in scales
    constexpr double shoulder = 0.75;   // in widths: a real scarp is rounded for some way beyond its straight ramp
    const auto own = [&](const Node& node) { return resolution * node.scale + shoulder * node.width + node.gap; };
    // A step with even ground on both sides is no part of that shoulder.
    const double reached = rival.is_clear() ? (challenger.scale + challenger.width) / 2 : own(challenger);
    // Two steps within a reach, with broken ground between, are each fitted with some of the other's jump.
    constexpr double widest_zone = 4.5;                // in h: faults 6 h apart are two
    constexpr double largest_strand = 2 * clean_size;  // in misfits of its sides
    const bool may_be_strand =
        challenger.level == 0 && challenger.jump() > 0 && challenger.jump() < largest_strand * challenger.noise;
    return (std::max)({reached, own(rival), may_be_strand ? widest_zone * challenger.spacing : 0});
}

/// Whether two nearby nodes show the same feature. The two faces of a wall do not.
inline bool are_rivals(const Trace& a, int j, const Trace& b, int k) {
    const double cosine = a.tangent(j).dot(b.tangent(k));
    if (a.kind == FaultKind::jump && b.kind == FaultKind::jump) return cosine > same_course;
    return std::abs(cosine) > same_course && (a.kind != b.kind || a[j].slope_change * b[k].slope_change > 0);
}

}  // namespace faultline::detail
