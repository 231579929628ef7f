#include "text.hpp"

#include <faultline/io/detail/utf8.hpp>

#include <array>
#include <charconv>

namespace faultline::cli {

std::string lower_case(std::string_view text) {
    std::string lower(text);
    std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
    return lower;
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                          [](char a, char b) { return to_lower(a) == b; });
    });
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 60;  // leaves room on the line for the rest of the message
    return '"' + detail::io::shortened(detail::io::printable_utf8(trim(text)), longest) + '"';
}

std::string count_of(std::size_t count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

std::string rounded(double value, int digits) {
    constexpr double long_integer = 1e9;  // up to here, 12346 reads better than 1.235e+04
    std::array<char, 32> buffer{};
    char* const first = buffer.data();
    char* const last = first + buffer.size();
    char* end = std::to_chars(first, last, value, std::chars_format::general, digits).ptr;
    if (std::find(first, end, '+') != end && value < long_integer && value > -long_integer) {
        end = std::to_chars(first, last, value, std::chars_format::fixed, 0).ptr;
    }
    return {first, end};
}

}  // namespace faultline::cli
