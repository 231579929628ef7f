// The faults and the surface as maps in SVG.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <ostream>

namespace faultline::cli {

/// The faults over their samples, with any profiles below.
void write_fault_picture(std::ostream& out, const Request& request, const Findings& findings);

/// The squares of the page, at which a picture needs the surface, whatever --cell is.
Grid<double> picture_grid(const Request& request, const Findings& findings);

/// Without the curves, which would hide how sharp it is. `raster` is on the picture_grid.
void write_surface_picture(std::ostream& out, const Raster& raster, const Request& request, const Findings& findings);

}  // namespace faultline::cli
