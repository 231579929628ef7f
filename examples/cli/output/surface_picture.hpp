// The surface as a shaded map in SVG.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <ostream>

namespace faultline::cli {

/// At the resolution of the page, whatever the grid, and without the curves, which would hide how sharp it is.
void write_surface_picture(std::ostream& out, const Request& request, const Findings& findings);

}  // namespace faultline::cli
