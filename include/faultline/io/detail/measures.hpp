// The numbers that the formats with attributes attach to a fault.
#pragma once

#include <faultline/result.hpp>

#include <array>

namespace faultline::detail::io {

inline constexpr std::array<const char*, 12> measure_names{
    "length", "jump",        "largest_jump", "width",    "slope_change", "significance",
    "scale",  "uncertainty", "jump_error",   "evidence", "strike",       "heave"};

template <class Scalar>
std::array<Scalar, measure_names.size()> measures_of(const Fault<Scalar>& fault) {
    return {fault.length(),     fault.typical_jump, fault.largest_jump, fault.width,
            fault.slope_change, fault.significance, fault.scale,        fault.uncertainty,
            fault.jump_error,   fault.evidence,     fault.strike,       fault.heave};
}

}  // namespace faultline::detail::io
