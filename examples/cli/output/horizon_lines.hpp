// Writes the lines of a layer as Petrel and RMS import them. Each ring of a polygon is a line, and no attribute is
// kept.
#pragma once

#include "output/layer.hpp"

#include <ostream>

namespace faultline::cli {

/// Irap has no mark for an unknown z, which becomes 0.
void write_irap_lines(std::ostream& out, const Layer& layer);

void write_zmap_lines(std::ostream& out, const Layer& layer);

}  // namespace faultline::cli
