// The range of some numbers. It starts empty.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace faultline::detail {

template <class Real>
struct Interval {
    Real low = (std::numeric_limits<Real>::max)();
    Real high = std::numeric_limits<Real>::lowest();

    void include(const Interval& other) {
        low = (std::min)(low, other.low);
        high = (std::max)(high, other.high);
    }
    // Halving first keeps these finite at the limits of Real.
    [[nodiscard]] Real middle() const { return low / 2 + high / 2; }
    [[nodiscard]] Real radius() const { return high / 2 - low / 2; }
    [[nodiscard]] Real magnitude() const { return (std::max)(std::abs(low), std::abs(high)); }
};

}  // namespace faultline::detail
