// Checks of arguments: misuse throws std::invalid_argument, naming the argument and its value.
#pragma once

#include <cmath>
#include <locale>
#include <sstream>
#include <stdexcept>

namespace faultline::detail {

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    std::ostringstream message;
    message.imbue(std::locale::classic());
    (message << ... << parts);
    throw std::invalid_argument(message.str());
}

template <class Number>
void require_positive(const char* name, Number value) {
    if (!(value > 0) || !std::isfinite(static_cast<long double>(value))) {
        refuse(name, " must be positive and finite, but is ", value);
    }
}

template <class Number>
void require_non_negative(const char* name, Number value) {
    if (!(value >= 0) || !std::isfinite(static_cast<long double>(value))) {
        refuse(name, " must be finite and not negative, but is ", value);
    }
}

}  // namespace faultline::detail
