// The numbers that the formats with attributes attach to a fault.
#pragma once

#include <faultline/io/detail/field_labels.hpp>
#include <faultline/result.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::detail::io {

inline constexpr std::array<const char*, 12> measure_names{
    "length", "jump",        "largest_jump", "width",    "slope_change", "significance",
    "scale",  "uncertainty", "jump_error",   "evidence", "strike",       "heave"};

/// Those above, the typical jump of each of several fields, and the opening and the slip of a vector.
template <class Scalar>
std::vector<std::string> measure_names_of(const Result<Scalar>& result, std::string_view barred = {}) {
    std::vector<std::string> names(measure_names.begin(), measure_names.end());
    for (const std::string& label : field_labels(result.field_names, barred)) names.push_back("jump_" + label);
    if (result.vector) names.insert(names.end(), {"opening", "slip"});
    return names;
}

/// One for each of those names.
template <class Scalar>
std::vector<Scalar> measures_of(const Fault<Scalar>& fault, const Result<Scalar>& result) {
    std::vector<Scalar> measures{fault.length(),     fault.typical_jump, fault.largest_jump, fault.width,
                                 fault.slope_change, fault.significance, fault.scale,        fault.uncertainty,
                                 fault.jump_error,   fault.evidence,     fault.strike,       fault.heave};
    for (std::size_t k = 0; k < result.field_names.size(); ++k) {
        measures.push_back(k < fault.fields.size() ? fault.fields[k].typical_jump
                                                   : std::numeric_limits<Scalar>::quiet_NaN());
    }
    if (result.vector) measures.insert(measures.end(), {fault.opening, fault.slip});
    return measures;
}

}  // namespace faultline::detail::io
