// A number as text for the formats that come from Fortran.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>

namespace faultline::cli {

inline constexpr std::size_t longest_with_point = 23;

/// Fortran puts a point of its own in a number that has none. Exact, unless that would take more characters.
inline std::string with_point(double value) {
    std::array<char, longest_with_point> text{};
    char *const first = text.data(), *const last = first + text.size();
    if (const auto [end, error] = std::to_chars(first, last - 2, value, std::chars_format::fixed);
        error == std::errc()) {
        const std::string fixed(first, end);
        return fixed.find('.') == std::string::npos ? fixed + ".0" : fixed;
    }
    constexpr int decimals = 15;  // leaves room for two signs and an exponent of three digits
    return {first, std::to_chars(first, last, value, std::chars_format::scientific, decimals).ptr};
}

}  // namespace faultline::cli
