// What was found, as layers of features.
#pragma once

#include "output/layer.hpp"

#include <faultline/io/coordinates.hpp>
#include <faultline/result.hpp>
#include <faultline/surface.hpp>

namespace faultline::cli {

constexpr const char* kind_name(FaultKind kind) { return kind == FaultKind::jump ? "jump" : "crease"; }

/// With the vertices and the properties that GeoJSON has.
/// In 3-D, a line runs halfway between its two sides.
Layer fault_layer(const Result<double>& result, Geometry geometry, const OutputCoordinates<double>& coordinates);

/// Lines that meet only at shared vertices, with one height at each place.
Layer breakline_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates);

/// The ground between the cut-offs of each jump.
Layer polygon_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates);

Layer junction_layer(const Result<double>& result, const OutputCoordinates<double>& coordinates);

/// With z, which is the level, for a format that has no attributes.
Layer contour_layer(const std::vector<Contour<double>>& contours, Geometry geometry,
                    const OutputCoordinates<double>& coordinates);

}  // namespace faultline::cli
