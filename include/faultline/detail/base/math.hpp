// What <cmath> lacks in C++17.
#pragma once

namespace faultline::detail {

inline constexpr double pi = 3.141592653589793;
inline constexpr double degree = pi / 180;

inline double square(double x) { return x * x; }
inline double mix(double a, double b, double share) { return a + share * (b - a); }

}  // namespace faultline::detail
