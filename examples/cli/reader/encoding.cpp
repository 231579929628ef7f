#include "reader/encoding.hpp"

#include "errors.hpp"
#include "utf8.hpp"

#include <algorithm>

namespace faultline::cli {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t replacement_character = 0xFFFD;

char32_t code_unit(std::string_view bytes, std::size_t index, Encoding encoding) {
    return char32_t(unsigned_at(bytes, index * encoding.unit_bytes, encoding.unit_bytes, encoding.order));
}

/// Without a byte-order mark, wide text shows itself by being nearly all ASCII.
bool reads_as_text(std::string_view start, Encoding encoding) {
    constexpr std::size_t units_examined = 256;  // a header and some rows
    constexpr double least_ascii = 0.75;         // of the units: leaves room for names in another script
    const std::size_t units = (std::min)(start.size() / encoding.unit_bytes, units_examined);
    if (units > 0 && code_unit(start, 0, encoding) == byte_order_mark) return true;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < units; ++i) {
        const char32_t unit = code_unit(start, i, encoding);
        if (unit >= '\t' && unit <= '~') ++ascii;
    }
    return double(ascii) > least_ascii * double(units);
}

}  // namespace

Encoding detect_encoding(std::string_view start) {
    for (const std::size_t unit_bytes : {4U, 2U}) {  // the mark of UTF-32 begins with that of UTF-16
        for (const ByteOrder order : {ByteOrder::little_endian, ByteOrder::big_endian}) {
            if (reads_as_text(start, {unit_bytes, order})) return {unit_bytes, order};
        }
    }
    return {};
}

std::string to_utf8(std::string_view bytes, Encoding encoding) {
    if (bytes.size() % encoding.unit_bytes != 0) throw DataError("the text is cut off in the middle of a character");
    std::string text;
    text.reserve(bytes.size() / encoding.unit_bytes);
    for (std::size_t i = 0; i < bytes.size() / encoding.unit_bytes; ++i) {
        // No number or usual column name needs a character beyond the basic plane, so surrogates are not paired.
        const char32_t unit = code_unit(bytes, i, encoding);
        const bool basic = unit < 0xD800 || (unit > 0xDFFF && unit <= 0xFFFF);
        text += encoded_as_utf8(char16_t(basic ? unit : replacement_character));
    }
    return text;
}

}  // namespace faultline::cli
