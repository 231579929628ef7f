// Values that wrap round, as a phase or a bearing does.
#pragma once

#include <cmath>
#include <initializer_list>

namespace faultline::detail::surface {

/// With a length of 0 nothing wraps, and each call returns its argument.
struct Period {
    double length = 0;
    double start = 0;  ///< of the range in which values are returned

    /// The same value, give or take whole periods, that is closest to `other`.
    [[nodiscard]] double beside(double value, double other) const {
        return length > 0 ? value - length * std::round((value - other) / length) : value;
    }

    [[nodiscard]] double wrapped(double value) const {
        if (length == 0) return value;
        value -= length * std::floor((value - start) / length);
        return value < start || value >= start + length ? start : value;  // by rounding
    }
};

/// The range starts at 0, or at minus half the period, if that holds the values. Or else it starts at the least.
inline Period period_holding(double length, double least, double most) {
    constexpr double slack = 1e-6;  // of the period: pi is rounded in single precision, and in text
    for (const double start : {0.0, -length / 2}) {
        if (least >= start - slack * length && most <= start + (1 + slack) * length) return {length, start};
    }
    return {length, least};
}

}  // namespace faultline::detail::surface
