// The range of x and y.
#pragma once

#include "text.hpp"

#include <faultline/detail/base/interval.hpp>

namespace faultline::cli {

struct Extent {
    detail::Interval<double> x, y;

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
    const auto range = [](const detail::Interval<double>& interval) {
        return "from " + rounded(interval.low, coordinate_digits) + " to " + rounded(interval.high, coordinate_digits);
    };
    return "x " + range(extent.x) + " and y " + range(extent.y);
}

}  // namespace faultline::cli
