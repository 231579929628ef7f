// The range of x and y.
#pragma once

#include "text.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace faultline::cli {

/// It starts empty.
struct Interval {
    double low = DBL_MAX, high = -DBL_MAX;

    void include(const Interval& other) { *this = {(std::min)(low, other.low), (std::max)(high, other.high)}; }
    [[nodiscard]] double middle() const { return low / 2 + high / 2; }  // their sum may overflow
    [[nodiscard]] double magnitude() const { return (std::max)(std::abs(low), std::abs(high)); }
};

struct Extent {
    Interval x, y;

    void include(const Extent& other) {
        x.include(other.x);
        y.include(other.y);
    }
    void include(double at_x, double at_y) { include({{at_x, at_x}, {at_y, at_y}}); }
    [[nodiscard]] bool meets(const Extent& other) const {
        return x.low <= other.x.high && other.x.low <= x.high && y.low <= other.y.high && other.y.low <= y.high;
    }
};

/// "x from 0 to 1 and y from 2 to 3".
inline std::string describe(const Extent& extent) {
    const auto range = [](const Interval& interval) {
        return "from " + rounded(interval.low, coordinate_digits) + " to " + rounded(interval.high, coordinate_digits);
    };
    return "x " + range(extent.x) + " and y " + range(extent.y);
}

}  // namespace faultline::cli
