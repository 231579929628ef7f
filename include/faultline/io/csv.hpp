// Faults as a table of vertices (RFC 4180, with LF for line ends).
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/result.hpp>

#include <ostream>

namespace faultline {

/// Writes a row for each vertex: the number of its fault from 1, the kind, x, y, f on each side, one standard
/// deviation each of the position and of the jump, and the width and the evidence of the fault. Several fields or a
/// period add the jump; several fields, the sides and the error of each; and a vector, its opening and its slip.
template <class Scalar>
void write_csv(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates = {});

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/csv.hpp>
#endif
