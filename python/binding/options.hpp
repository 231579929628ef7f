// Reads options from a dictionary, so that an error can name the one that is wrong.
#pragma once

#include "binding.hpp"
#include "names.hpp"

#include <faultline/detail/base/require.hpp>

#include <string>
#include <type_traits>
#include <vector>

namespace binding {

template <class Type>
Type option(const nb::dict& given, const char* name) {
    const nb::object object = given[name];
    if (Type value{}; nb::try_cast(object, value)) return value;
    const char* const wanted = std::is_same_v<Type, std::string>                ? "a string"
                               : std::is_same_v<Type, std::vector<std::string>> ? "a list of strings"
                               : std::is_same_v<Type, bool>                     ? "True or False"
                               : std::is_integral_v<Type>                       ? "an integer in range"
                                                                                : "a number";
    faultline::detail::refuse(name, " must be ", wanted, ", but is ", nb::repr(object).c_str());
}

template <class Enum>
Enum choice(const nb::dict& given, const char* name) {
    return named<Enum>(name, option<std::string>(given, name));
}

inline bool is_word(const nb::object& object, const char* word) {
    return nb::isinstance<nb::str>(object) && object.equal(nb::str(word));
}

}  // namespace binding
