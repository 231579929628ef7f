// Checks of arguments: misuse throws std::invalid_argument, naming the argument and its value.
#pragma once

#include <cmath>
#include <initializer_list>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <type_traits>

namespace faultline::detail {

/// A piece of a message: a text, or a number if it has digits.
struct Phrase {
    std::string_view text;
    long double number = 0;
    int digits = 0;
};

template <class Part>
Phrase phrase_of(const Part& part) {
    if constexpr (std::is_arithmetic_v<Part>) {
        constexpr int of_a_count = 20, of_a_measure = 6;  // digits: all that 64 bits hold, and enough to recognise
        return {{}, static_cast<long double>(part), std::is_integral_v<Part> ? of_a_count : of_a_measure};
    } else {
        return {part};
    }
}

/// Not a template, so that the stream is compiled once.
[[noreturn]] inline void refuse_with(std::initializer_list<Phrase> phrases) {
    std::ostringstream message;
    message.imbue(std::locale::classic());
    for (const Phrase& phrase : phrases) {
        message.precision(phrase.digits);
        message << phrase.text;
        if (phrase.digits > 0) message << phrase.number;
    }
    throw std::invalid_argument(message.str());
}

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    refuse_with({phrase_of(parts)...});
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
