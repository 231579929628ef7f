// What <cmath> lacks in C++17.
#pragma once

#include <cmath>

namespace faultline::detail {

inline constexpr double pi = 3.141592653589793;
inline constexpr double degree = pi / 180;

inline double square(double x) { return x * x; }
/// A difference taken the short way round. A period of 0 is none.
inline double wrapped(double difference, double period) {
    return period > 0 ? difference - period * std::floor(difference / period + 0.5) : difference;
}
inline double mix(double a, double b, double share) { return a + share * (b - a); }

}  // namespace faultline::detail
