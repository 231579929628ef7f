// Values that wrap round, as directions. The phase of a sum of those is their mean.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>

#include <cmath>

namespace faultline::detail {

inline Vec phasor_of(double value, double period) {
    const double angle = 2 * pi * value / period;
    return {std::cos(angle), std::sin(angle)};
}

/// Within half a period of 0.
inline double phase_of(const Vec& phasor, double period) {
    return std::atan2(phasor.y(), phasor.x()) / (2 * pi) * period;
}

}  // namespace faultline::detail
