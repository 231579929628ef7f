// Text from files of unknown origin, made fit for messages. It is inline for the sake of the module for GDAL.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace faultline::cli {

constexpr bool starts_character(char byte) { return static_cast<unsigned char>(byte) >> 6U != 2; }

/// A character of the basic plane.
inline std::string encoded_as_utf8(char16_t code) {
    const auto low_six = [](unsigned bits) { return char(0x80U + bits % 64); };
    if (code < 0x80) return {char(code)};
    if (code < 0x800) return {char(0xC0 + code / 64), low_six(code)};
    return {char(0xE0 + code / 4096), low_six(code / 64U), low_six(code)};
}

/// The bytes of the well-formed sequence with which `text` begins, by table 3-7 of the Unicode standard; 0 if none.
inline std::size_t utf8_length(std::string_view text) {
    const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    if (byte(0) < 0x80) return 1;
    const std::size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
    if (byte(0) < 0xC2 || byte(0) > 0xF4 || text.size() < length) return 0;
    const int least = byte(0) == 0xE0 ? 0xA0 : byte(0) == 0xF0 ? 0x90 : 0x80;
    const int most = byte(0) == 0xED ? 0x9F : byte(0) == 0xF4 ? 0x8F : 0xBF;
    const std::string_view rest = text.substr(1, length - 1);
    return byte(1) >= least && byte(1) <= most && std::none_of(rest.begin(), rest.end(), starts_character) ? length : 0;
}

/// Valid UTF-8, with a space for each control character. Any other byte is taken as Latin-1.
inline std::string printable(std::string_view text) {
    std::string all;
    while (!text.empty()) {
        const std::size_t length = utf8_length(text);
        const std::string one =
            length > 0 ? std::string(text.substr(0, length)) : encoded_as_utf8(static_cast<unsigned char>(text[0]));
        const bool is_control =
            one < " " || (one >= "\x7F" && one < "\xC2\xA0") || one == "\xEF\xBF\xBE" || one == "\xEF\xBF\xBF";
        all += is_control ? " " : one;
        text.remove_prefix((std::max)(length, std::size_t{1}));
    }
    return all;
}

/// The same, with dots for the characters that end beyond so many bytes.
inline std::string printable(std::string_view text, std::size_t most_bytes) {
    std::string all = printable(text);
    if (all.size() <= most_bytes) return all;
    const auto cut = std::find_if(all.rend() - std::ptrdiff_t(most_bytes + 1), all.rend(), starts_character);
    return std::string(all.begin(), cut.base() - 1) + "...";
}

}  // namespace faultline::cli
