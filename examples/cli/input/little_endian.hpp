// Numbers as LAS stores them, on a machine of any byte order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace faultline::cli {

/// The unsigned number of `size` bytes at `offset`, which must be within `bytes`.
inline std::uint64_t unsigned_at(std::string_view bytes, std::size_t offset, std::size_t size) {
    std::uint64_t value = 0;
    for (std::size_t i = size; i-- > 0;) value = value << 8U | static_cast<unsigned char>(bytes[offset + i]);
    return value;
}

inline double double_at(std::string_view bytes, std::size_t offset) {
    const std::uint64_t bits = unsigned_at(bytes, offset, sizeof(double));
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

inline void append_unsigned(std::string& bytes, std::uint64_t value, std::size_t size) {
    for (; size-- > 0; value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
}

}  // namespace faultline::cli
