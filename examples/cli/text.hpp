// Small operations on text, none of which depends on the locale. The module for GDAL can use those that are inline.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

namespace faultline::cli {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr char to_lower(char c) { return is_letter(c) ? static_cast<char>(c | 0x20) : c; }

/// Control characters count as blank, for the sake of the CR of Windows and the final Ctrl-Z of DOS.
constexpr bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

constexpr bool starts_with(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}

/// Removes `prefix` from `text` if it is there, and says whether it was.
constexpr bool consume(std::string_view& text, std::string_view prefix) {
    if (!starts_with(text, prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

/// Removes the digits with which `text` begins, and returns them.
constexpr std::string_view take_digits(std::string_view& text) {
    std::size_t count = 0;
    while (count < text.size() && is_digit(text[count])) ++count;
    const std::string_view digits = text.substr(0, count);
    text.remove_prefix(count);
    return digits;
}

/// Removes the first line from `text` and returns it, without its LF.
constexpr std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix((std::min)(line.size() + 1, text.size()));
    return line;
}

inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
    return lower;
}

/// Whether `text` is one of `words` in any letter case. The words are in lower case.
inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                          [](char a, char b) { return to_lower(a) == b; });
    });
}

/// Text from a file, made fit for a message: in UTF-8, in quotes, short, and free of control characters.
std::string excerpt(std::string_view text);

/// Without the control characters that a terminal would obey, which the name of a file may hold. Lines stay lines.
std::string printable_lines(std::string_view text);

/// "1 row", "2 rows".
inline std::string count_of(std::size_t count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

inline constexpr int coordinate_digits = 7;  // of a northing in metres

/// In the fewest digits that read back as the same number.
template <class Number>
std::string exact(Number number) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number).ptr};
}

/// The same, or a format's word for a number that is unknown.
inline std::string exact_or(double number, std::string_view unknown) {
    return std::isfinite(number) ? exact(number) : std::string(unknown);
}

/// `value` to a few significant digits.
std::string rounded(double value, int digits = 4);

}  // namespace faultline::cli
