// A fault as the writers give it, for a format of the caller's own.
#pragma once

#include <faultline/io/detail/measures.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/io/detail/wrapping.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace faultline {

/// The numbers are interpolated between those of the stations, the short way round if f wraps. NaN without a profile.
template <class Scalar>
struct FaultVertex {
    Point<Scalar> position;
    Scalar left, right;
    Scalar middle;  ///< halfway between those
    Scalar jump, jump_error, uncertainty;
};

/// Those of write_csv and write_geojson, within 0.01 h of the spline. A closed curve repeats its first.
template <class Scalar>
[[nodiscard]] std::vector<FaultVertex<Scalar>> vertices_of(const Fault<Scalar>& fault, const Result<Scalar>& result) {
    const auto wrapping = detail::io::wrapping_of(result);
    const auto line = detail::io::trace(fault, result.spacing, {}, wrapping);
    std::vector<FaultVertex<Scalar>> vertices;
    for (std::size_t k = 0; k < line.vertices.size(); ++k) {
        vertices.push_back(
            {line.vertices[k], line.left[k], line.right[k], wrapping.between(line.left[k], line.right[k], Scalar(0.5)),
             detail::io::jump_at(line.places[k], fault, result), line.jump_error[k], line.uncertainty[k]});
    }
    return vertices;
}

/// The measures that write_geojson gives each fault of this result, from "length" on.
template <class Scalar>
[[nodiscard]] std::vector<std::string> property_names(const Result<Scalar>& result) {
    return detail::io::measure_names_of(result);
}

/// One for each of those names.
template <class Scalar>
[[nodiscard]] std::vector<Scalar> properties_of(const Fault<Scalar>& fault, const Result<Scalar>& result) {
    return detail::io::measures_of(fault, result);
}

}  // namespace faultline
