// Writes text and numbers, whatever the locale of the stream.
#pragma once

#include "text.hpp"

#include <ostream>
#include <string>
#include <type_traits>

namespace faultline::cli {

/// Numbers are exact.
template <class... Parts>
void put(std::ostream& out, const Parts&... parts) {
    const auto as_text = [](const auto& part) -> decltype(auto) {
        using Part = std::decay_t<decltype(part)>;
        if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
            return exact(part);
        } else {
            return part;
        }
    };
    std::string line;  // one write costs less than one for each part
    ((line += as_text(parts)), ...);
    out << line;
}

}  // namespace faultline::cli
