#include "reader/nodata_codes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace faultline::cli {
namespace {

/// Sizes, since most are used with either sign. They are floats, as many have been on their way to the file.
constexpr std::array<float, 15> short_codes{999,   999.25F, 999.9F, 999.99F, 9999,     9999.25F, 9999.9F, 9999.99F,
                                            32767, 32768,   65535,  99999,   99999.9F, 999999,   9999999};

/// Tools print these to six digits or more. The first two are the limits of 32-bit integers.
constexpr std::array<double, 14> long_codes{2147483647, 4294967295, 1e20,         1e30,        1e31,
                                            1e32,       1e33,       1e35,         1e37,        1e38,
                                            9.96921e36, 1.70141e38, 3.4028235e38, 1.797693e308};

bool agree_to_six_digits(double value, double code) {
    constexpr double tolerance = 1e-5;
    return std::abs(value - code) <= tolerance * std::abs(code);
}

bool is_long_code(double size) {
    return std::any_of(long_codes.begin(), long_codes.end(),
                       [&](double code) { return agree_to_six_digits(size, code); });
}

}  // namespace

bool matches_code(double value, double code) {
    constexpr double beyond_measurement = 1e20;  // no value near such a code is data
    if (value == code) return true;
    if (!agree_to_six_digits(value, code)) return false;
    const double size = std::abs(code);
    if (size >= beyond_measurement || is_long_code(size)) return true;
    return size >= (std::numeric_limits<float>::min)() && static_cast<float>(value) == static_cast<float>(code);
}

bool is_customary_code(double value) {
    const double size = std::abs(value);
    if (size < short_codes.front()) return false;
    if (size > short_codes.back()) return size > long_codes.front() / 2 && is_long_code(size);
    return std::binary_search(short_codes.begin(), short_codes.end(), static_cast<float>(size));
}

}  // namespace faultline::cli
