// Faults as GeoJSON (RFC 7946).
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/result.hpp>

#include <ostream>

namespace faultline {

/// Writes a FeatureCollection with a LineString for each fault, within 0.01 h of its spline.
template <class Scalar>
void write_geojson(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates = {});

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/geojson.hpp>
#endif
