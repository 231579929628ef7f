// Faults as a Golden Software blanking file, which Surfer takes as the faults of a gridding.
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/result.hpp>

#include <ostream>

namespace faultline {

/// Writes each fault as a header with its number of vertices, then a row of x,y for each. The name in the header
/// holds what the format has no field for: the kind, and the width of a ramp.
template <class Scalar>
void write_bln(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates = {});

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/bln.hpp>
#endif
