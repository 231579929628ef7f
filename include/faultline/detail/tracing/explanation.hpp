// Which other pieces a piece of a kept path explains. They are no sign of a further fault.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tracing/piece.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>

namespace faultline::detail {

/// In scales: two pieces of one fault lie no farther apart across it.
inline constexpr double same_place = 1.6;
/// Of a piece's size: a fault that has less is another one, as a strand is to its zone.
inline constexpr double same_size = 0.5;

/// Around a piece: a length, or the piece's own breadth if that is more.
inline double radius_around(const Piece& own, double length) {
    constexpr double own_breadth = 1.7;  // in scales: the blur of the path, and the error of its place
    return (std::max)(own_breadth * own.scale, length) + own.gap / 2;
}

/// How far a piece has side lobes of some scale.
inline double side_lobe_radius(const Piece& own, double scale) {
    constexpr double far_flank = 4.2;  // in the lobe's scales: a blurred piece reads the slope this far to each side
    constexpr double own_flank = 3;    // in its own: the back of a ridge that caps a scarp is part of that scarp
    return radius_around(own, (std::max)(far_flank * scale, own_flank * own.scale));
}

inline bool lies_within(const Piece& own, const Piece& other, double radius) {
    return (other.place - own.place).squared_norm() < square(radius);
}

/// The cosine of the angle between two pieces, which is negative if they jump in opposite ways.
inline double facing(const Piece& own, const Piece& other) {
    const double cosine = own.tangent.dot(other.tangent);
    if (own.polarity.is_empty()) return cosine;
    return own.polarity.agrees_with(cosine > 0 ? other.polarity : other.polarity.reversed()) ? std::abs(cosine)
                                                                                             : -std::abs(cosine);
}

/// The same, or 0 if one leaves the other as a branch would.
inline double alignment(const Piece& own, const Piece& other) {
    constexpr double same_course = 0.5;  // 60 degrees
    const double cosine = facing(own, other);
    return std::abs(cosine) > same_course ? cosine : 0;
}

/// At another scale, or from other samples. Sharp pieces within a scale are made of the same edges, however aimed.
inline bool is_same_fault(const Piece& own, const Piece& other) {
    if (!(own.size / other.size > same_size)) return false;
    if (other.source == Source::sharp && lies_within(own, other, other.scale)) return true;
    return alignment(own, other) > 0 && lies_within(own, other, radius_around(own, same_place * other.scale));
}

/// Level ground beside a jump is less steep than its flank, and so looks like a lesser jump the other way. So does the
/// ringing of a solver.
inline bool is_side_lobe(const Piece& own, const Piece& other) {
    constexpr double blurred_lead = 1.07, sharp_lead = 3;  // in size: equals both stay, as the two sides of a ridge
    return alignment(own, other) < 0 &&
           own.size / other.size > (other.source == Source::sharp ? sharp_lead : blurred_lead);
}

/// The shoulders of a jump are creases.
inline bool is_shoulder(const Piece& jump, const Piece& crease) {
    return alignment(jump, crease) != 0 &&
           lies_within(jump, crease, radius_around(jump, 0) + same_place * crease.scale) &&
           jump.size > same_size * std::abs(crease.size) * crease.scale;
}

inline bool explains(Piece own, FaultKind own_kind, const Piece& other, FaultKind other_kind) {
    if (!lies_within(own, other, side_lobe_radius(own, other.scale))) return false;
    if (own_kind != other_kind) return is_shoulder(own, other);
    if (own_kind == FaultKind::jump) return is_same_fault(own, other) || is_side_lobe(own, other);
    if (own.tangent.dot(other.tangent) < 0) own.tangent = -own.tangent;  // a crease runs either way
    return is_same_fault(own, other);
}

}  // namespace faultline::detail
