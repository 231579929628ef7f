// Numbers as text. Nothing here depends on the locale, or on the state of a stream.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>

namespace faultline::detail::io {

/// Adds text, or a number in the fewest digits that read back as the same value.
template <class Part>
void append_part(std::string& text, const Part& part) {
    if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
        std::array<char, 64> digits{};  // enough for quadruple precision
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
    } else {
        text += part;
    }
}

template <class... Parts>
[[nodiscard]] std::string concatenated(const Parts&... parts) {
    std::string text;
    (append_part(text, parts), ...);
    return text;
}

template <class... Parts>
void put(std::ostream& out, const Parts&... parts) {
    const std::string text = concatenated(parts...);
    out.write(text.data(), static_cast<std::streamsize>(text.size()));
}

/// To so many significant digits, at most those of a double, as printf's %g does.
[[nodiscard]] inline std::string to_digits(double value, int digits) {
    std::array<char, 32> text{};
    return {text.data(),
            std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr};
}

/// A measurement, or the format's word for one that is unknown.
template <class Scalar>
[[nodiscard]] std::string number_or(Scalar value, std::string_view unknown) {
    return std::isfinite(value) ? concatenated(value) : std::string(unknown);
}

/// Readers of JSON take a field for an integer if all its values look like one, so this never does.
template <class Scalar>
[[nodiscard]] std::string json_real(Scalar value) {
    const std::string number = number_or(value, "null");
    return number.find_first_of(".en") == std::string::npos ? number + ".0" : number;
}

}  // namespace faultline::detail::io
