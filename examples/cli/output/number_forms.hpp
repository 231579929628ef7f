// Numbers as the older formats want them.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>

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

/// A number of four or eight bytes, with the most significant first.
template <class Number>
void append_big_endian(std::string& bytes, Number number) {
    std::conditional_t<sizeof number == sizeof(std::uint32_t), std::uint32_t, std::uint64_t> bits = 0;
    static_assert(sizeof bits == sizeof number);
    std::memcpy(&bits, &number, sizeof bits);
    for (std::size_t k = sizeof bits; k-- > 0;) bytes += static_cast<char>(bits >> (8 * k) & 0xFFU);
}

}  // namespace faultline::cli
