// Values that were kept as floats, or printed with some digits, have terraces too. Where the samples are dense those
// show only on the very tops of hills, which are too few for Rounding to meet.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/field.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace faultline::detail {

class LastDigit {
public:
    /// Of values that are exact.
    LastDigit() = default;

    LastDigit(const Field& field, long double unit) {
        constexpr std::size_t most_values = 200;  // all but surely, one of them uses its last digit
        constexpr double least_steps = 1e5;       // in the range of f: a coarser unit may be the very size of a jump
        Interval<double> range;
        are_floats_ = true;
        fixed_ = leading_ = std::numeric_limits<double>::infinity();
        field.for_some(most_values, [&](std::size_t i) {
            const double value = field.value(i);
            range.include({value, value});
            if (value == 0) return;
            are_floats_ = are_floats_ && double(float(value)) == value;
            const double share = share_of_last_digit(std::abs(value) * unit);
            leading_ = (std::min)(leading_, share);
            fixed_ = (std::min)(fixed_, share * double(decade_of(std::abs(value) * unit) / unit));
        });
        largest_ = (std::max)(0.0, 2 * range.radius() / least_steps);
        unit_ = unit;
    }

    /// Its size, at about this value.
    [[nodiscard]] double at(double value) const {
        if (are_floats_) return std::abs(value) * std::numeric_limits<float>::epsilon();
        if (!(leading_ > 0 && fixed_ < largest_)) return 0;
        const double printed = (std::max)(fixed_, leading_ * double(decade_of(std::abs(value) * unit_) / unit_));
        return (std::min)(printed, largest_);
    }

private:
    static long double decade_of(long double size) { return std::pow(10.0L, std::floor(std::log10(size))); }

    /// Of the first decimal digit; 0 if there are too many for the rest to be told from a double's own.
    static double share_of_last_digit(long double size) {
        constexpr int most_digits = 12;
        constexpr long double slack = 4 * std::numeric_limits<double>::epsilon();
        long double scaled = size / decade_of(size);
        for (int digits = 1; digits <= most_digits; ++digits, scaled *= 10) {
            if (std::abs(scaled - std::round(scaled)) < slack * scaled) return std::pow(10.0, 1 - digits);
        }
        return 0;
    }

    bool are_floats_ = false;
    double fixed_ = 0;    // as printed with so many decimals
    double leading_ = 0;  // as printed with so many digits: a share of the first
    double largest_ = 0;
    long double unit_ = 1;
};

}  // namespace faultline::detail
