// The surface as a shaded map in SVG.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <ostream>

namespace faultline::cli {

/// The squares of the page, at which a picture needs the surface, whatever --cell is.
Grid<double> picture_grid(const Request& request, const Findings& findings);

/// Without the curves, which would hide how sharp it is. `raster` is on the picture_grid.
void write_surface_picture(std::ostream& out, const Raster& raster, const Request& request, const Findings& findings);

}  // namespace faultline::cli
