// The strike of a fault.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <cmath>
#include <limits>

namespace faultline::detail {

/// The slope of the position against the length along the curve, by least squares. That is a mean of the tangent
/// in which the ends, which may hook, count least.
inline Vec mean_direction(const Trace& trace) {
    const double length = trace.length();
    Vec sum;
    double arc = 0;
    for (int k = 0; k < trace.segments(); ++k) {
        const Vec chord = trace.chord(k, k + 1);
        const double middle = arc + chord.norm() / 2;
        sum += middle * (length - middle) * chord;
        arc += chord.norm();
    }
    return sum;
}

/// As Fault::strike.
template <class Scalar>
Scalar strike_of(const Trace& trace) {
    if (trace.closed()) return std::numeric_limits<Scalar>::quiet_NaN();
    const Vec way = mean_direction(trace);
    constexpr double half_turn = 180;
    const double period = trace.kind == FaultKind::jump ? 2 * half_turn : half_turn;
    const auto strike = Scalar(std::fmod(std::atan2(way.x(), way.y()) / degree + 2 * half_turn, period));
    return strike < Scalar(period) ? strike : 0;  // a float may round up to it
}

}  // namespace faultline::detail
