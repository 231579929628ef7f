// Checks of arguments: misuse throws std::invalid_argument, naming the argument and its value.
#pragma once

#include <cmath>
#include <initializer_list>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace faultline::detail {

/// A piece of a message: text if there is some, or else a number.
struct Phrase {
    const char* text = nullptr;
    long double number = 0;
    int digits = 6;

    explicit Phrase(const char* words) : text(words) {}
    template <class Number>
    explicit Phrase(Number value)
        : number(static_cast<long double>(value)), digits(std::is_integral_v<Number> ? 20 : 6) {}
};

[[noreturn]] inline void refuse_with(std::initializer_list<Phrase> phrases) {
    std::ostringstream message;
    message.imbue(std::locale::classic());
    for (const Phrase& phrase : phrases) {
        message.precision(phrase.digits);
        phrase.text != nullptr ? message << phrase.text : message << phrase.number;
    }
    throw std::invalid_argument(message.str());
}

inline const char* plain(const std::string& text) { return text.c_str(); }
template <class Part>
Part plain(Part part) {
    return part;
}

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    refuse_with({Phrase(plain(parts))...});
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
