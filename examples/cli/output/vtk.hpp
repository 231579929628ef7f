// Writes a layer as VTK's polygonal data, for ParaView and VisIt.
#pragma once

#include "output/layer.hpp"

#include <ostream>

namespace faultline::cli {

/// A cell for each point, line or ring, with the attributes of its feature. The profiles are data of the points.
void write_vtk_xml(std::ostream& out, const Layer& layer);

/// The same in the legacy format. It is binary, since older readers of its text stop at a NaN.
void write_vtk_legacy(std::ostream& out, const Layer& layer);

}  // namespace faultline::cli
