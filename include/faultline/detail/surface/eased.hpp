// The smooth step with which weights fade.
#pragma once

#include <algorithm>

namespace faultline::detail::surface {

/// 0 up to t = 0, 1 from t = 1, and level at both.
inline double eased(double t) {
    t = std::clamp(t, 0.0, 1.0);
    return t * t * (3 - 2 * t);
}

}  // namespace faultline::detail::surface
