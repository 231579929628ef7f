// A coordinate reference system, as far as it is known.
#pragma once

#include <string>

namespace faultline::cli {

/// Only the horizontal part counts.
struct Crs {
    enum class Kind {
        unknown,
        geographic,  ///< longitude and latitude in degrees
        projected,   ///< any other
    };

    Kind kind = Kind::unknown;
    std::string name;   ///< AUTHORITY:CODE, if it has one
    std::string wkt;    ///< the definition, if GDAL has one
    std::string title;  ///< for people
};

/// Such as "EPSG:28992 (Amersfoort / RD New)"; empty if nothing is known.
inline std::string describe(const Crs& crs) {
    return crs.name.empty() || crs.title.empty() ? crs.name + crs.title : crs.name + " (" + crs.title + ")";
}

}  // namespace faultline::cli
