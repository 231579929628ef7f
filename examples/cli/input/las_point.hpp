// What the program takes from a point of a LAS or LAZ file.
#pragma once

#include <array>
#include <cstdint>
#include <functional>

namespace faultline::cli {

struct LasPoint {
    std::array<std::int32_t, 3> stored{};  ///< x, y and z, before their scale and offset
    std::uint16_t intensity = 0;
    std::uint8_t classification = 0;
    bool is_withheld = false;  ///< which means deleted
};

using LasPointSink = std::function<void(const LasPoint&)>;

}  // namespace faultline::cli
