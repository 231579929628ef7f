// Text of unknown origin, made into UTF-8 that XML, JSON and terminals accept.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace faultline::detail::io {

inline void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned trailing = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((0xFF80U >> trailing & 0xFFU) | code >> (6 * trailing));
    for (unsigned i = trailing; i-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

constexpr bool continues_utf8(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// Removes one character from the front of `text`. A byte that begins no valid UTF-8 is taken as Latin-1.
inline char32_t take_character(std::string_view& text) {
    const char32_t lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0xC2 || lead > 0xF4) return lead;
    const unsigned trailing = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    char32_t code = lead & (0x3FU >> trailing);
    for (unsigned i = 0; i < trailing; ++i) {
        if (i == text.size() || !continues_utf8(text[i])) return lead;
        code = code << 6U | (static_cast<unsigned char>(text[i]) & 0x3FU);
    }
    const bool overlong = (trailing == 2 && code < 0x800) || (trailing == 3 && code < 0x10000);
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (overlong || surrogate || code > 0x10FFFF) return lead;
    text.remove_prefix(trailing);
    return code;
}

/// Valid UTF-8, with a space in place of each control character.
inline std::string printable_utf8(std::string_view text) {
    std::string printable;
    while (!text.empty()) {
        const char32_t code = take_character(text);
        const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
        append_utf8(printable, control ? U' ' : code);
    }
    return printable;
}

/// Cuts UTF-8 to at most `bytes`, between characters, and marks the cut.
inline std::string shortened(std::string text, std::size_t bytes) {
    if (text.size() <= bytes) return text;
    while (bytes > 0 && continues_utf8(text[bytes])) --bytes;
    text.resize(bytes);
    return text + "...";
}

}  // namespace faultline::detail::io
