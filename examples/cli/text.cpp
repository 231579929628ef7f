#include "text.hpp"

#include "utf8.hpp"

#include <array>
#include <charconv>

namespace faultline::cli {

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 60;  // leaves room on the line for the rest of the message
    return '"' + printable(trim(text), longest) + '"';
}

std::string printable_lines(std::string_view text) {
    std::string lines = printable(take_line(text));
    while (!text.empty()) lines += '\n' + printable(take_line(text));
    return lines;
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
