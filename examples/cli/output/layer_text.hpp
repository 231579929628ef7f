// Writes a layer in the formats that need no GDAL.
#pragma once

#include "output/layer.hpp"

#include <ostream>
#include <string>

namespace faultline::cli {

/// `crs` is AUTHORITY:CODE, or empty.
void write_layer_geojson(std::ostream& out, const Layer& layer, const std::string& crs);

/// A row for each vertex: the attributes, for a polygon the number of the ring, then x, y and any z.
void write_layer_csv(std::ostream& out, const Layer& layer);

/// As Surfer takes breaklines. Each ring of a polygon is a line.
void write_layer_bln(std::ostream& out, const Layer& layer);

}  // namespace faultline::cli
