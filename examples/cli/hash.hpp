// Numbers scrambled, to compare sets of samples and to thin them whatever their order.
#pragma once

#include "samples.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace faultline::cli {

inline std::uint64_t hash_of(double first, double second) {
    const auto scrambled = [](std::uint64_t bits) {
        bits = (bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U;
        return (bits ^ bits >> 32U) * 0xD1342543DE82EF95U;
    };
    const std::array<double, 2> numbers{first, second};
    std::array<std::uint64_t, 2> bits{};
    std::memcpy(bits.data(), numbers.data(), sizeof bits);
    return scrambled(scrambled(bits[0]) + bits[1]);
}

/// True of about that share of all sites, and as good as random.
inline bool is_among_share(const Sample& sample, double share) {
    return double(hash_of(sample.x, sample.y) >> 11U) * 0x1p-53 < share;
}

}  // namespace faultline::cli
