// The reference system of a LAS file, which is given as WKT or by the keys of GeoTIFF.
#pragma once

#include "crs.hpp"

#include <cstdint>
#include <map>
#include <string>

namespace faultline::cli {

/// The content of the records of "LASF_Projection", by their number.
using ProjectionRecords = std::map<std::uint64_t, std::string>;

/// Without GDAL, this finds only an EPSG code among the keys, or whether WKT is geographic.
Crs crs_of_las(ProjectionRecords records);

}  // namespace faultline::cli
