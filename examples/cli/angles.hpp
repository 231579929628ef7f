// Angles, in radians.
#pragma once

namespace faultline::cli {

inline constexpr double pi = 3.14159265358979323846;
inline constexpr double degree = pi / 180;

}  // namespace faultline::cli
