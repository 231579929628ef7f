// Writes a grid in the classic formats of Irap, as Petrel and RMS import it.
#pragma once

#include "reader/header.hpp"
#include "surface/raster.hpp"

#include <ostream>

namespace faultline::cli {

enum class IrapEncoding { text, binary };

/// What the encoding loses of the grid. Throws DataError if it cannot hold it at all.
Names irap_grid_doubts(const Raster& raster, IrapEncoding encoding);

void write_irap_grid(std::ostream& out, const Raster& raster, IrapEncoding encoding);

}  // namespace faultline::cli
