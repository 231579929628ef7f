// Numbers as binary files store them, on a machine of any byte order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

namespace faultline::cli {

enum class ByteOrder { little_endian, big_endian };

/// The unsigned number of `size` bytes at `offset`, which must be within `bytes`.
inline std::uint64_t unsigned_at(std::string_view bytes, std::size_t offset, std::size_t size,
                                 ByteOrder order = ByteOrder::little_endian) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
        const std::size_t place = order == ByteOrder::big_endian ? i : size - 1 - i;
        value = value << 8U | static_cast<unsigned char>(bytes[offset + place]);
    }
    return value;
}

/// Little-endian.
inline double double_at(std::string_view bytes, std::size_t offset) {
    const std::uint64_t bits = unsigned_at(bytes, offset, sizeof(double));
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

/// Little-endian.
inline void append_unsigned(std::string& bytes, std::uint64_t value, std::size_t size) {
    for (; size-- > 0; value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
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
