// The area that some rings enclose, as polygons that are valid however those rings cross.
#pragma once

#include "output/layer.hpp"

#include <vector>

namespace faultline::cli {

/// Each ring is simple, and repeats its first vertex.
struct Area {
    Polyline shell;               ///< anticlockwise
    std::vector<Polyline> holes;  ///< clockwise
};

/// Where the rings wind anticlockwise more often than clockwise, largest first. They must be closed, and noded.
std::vector<Area> areas_within(const std::vector<Polyline>& rings);

}  // namespace faultline::cli
