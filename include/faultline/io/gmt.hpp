// Faults as GMT multi-segment text, with the OGR/GMT comments that carry attributes.
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/result.hpp>

#include <ostream>

namespace faultline {

/// Writes each fault as a segment, with the same attributes as in GeoJSON.
template <class Scalar>
void write_gmt(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates = {});

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/gmt.hpp>
#endif
