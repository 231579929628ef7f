// From the map on which the faults were found back to the coordinates of the input.
#pragma once

#include "findings.hpp"

#include <faultline/io/coordinates.hpp>

namespace faultline::cli {

/// Longitudes are within 180 degrees of the centre of the map.
void to_degrees(const LocalMap& map, Points<double>& curve);

/// They refer to `findings`. Each curve keeps its longitudes continuous.
OutputCoordinates<double> input_coordinates(const Findings& findings);

}  // namespace faultline::cli
