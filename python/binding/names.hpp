// In Python, an enumerator is a string: its name.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>
#include <faultline/surface_options.hpp>

#include <array>
#include <cstddef>
#include <string>

namespace binding {

// Each list is in the order of its enum.
constexpr auto names_of(faultline::Method /*any*/) { return std::array{"automatic", "paper"}; }
constexpr auto names_of(faultline::Kinds /*any*/) { return std::array{"jumps", "creases", "jumps_and_creases"}; }
constexpr auto names_of(faultline::Gaps /*any*/) { return std::array{"high", "low", "centre", "wall"}; }
constexpr auto names_of(faultline::FaultKind /*any*/) { return std::array{"jump", "crease"}; }
constexpr auto names_of(faultline::Smoothing /*any*/) { return std::array{"automatic", "none"}; }
constexpr auto names_of(faultline::Status /*any*/) {
    return std::array{"ok", "too_few_samples", "collinear_sites", "constant_values", "cancelled"};
}

template <class Enum>
const char* name_of(Enum value) {
    return names_of(value).at(std::size_t(value));
}

template <class Enum>
Enum named(const char* argument, const std::string& name) {
    constexpr auto names = names_of(Enum{});
    std::string choices;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (name == names[i]) return Enum(i);
        choices += (i == 0 ? "'" : i + 1 < names.size() ? ", '" : " or '") + std::string(names[i]) + "'";
    }
    faultline::detail::refuse(argument, " must be ", choices, ", but is '", name, "'");
}

}  // namespace binding
