// Reads lines and polygons, such as faults as the program writes them and as a GIS saves them again.
#pragma once

#include "reader/table.hpp"

#include <faultline/surface_options.hpp>

namespace faultline::cli {

/// A line, or a ring of a polygon.
struct FileCurve {
    Points<double> points;
    FaultKind kind = FaultKind::jump;
    double width = 0;
    std::vector<double> heights = {};  ///< one for each point, and NaN where the file gives none
    bool is_hole = false;              ///< in the last polygon before it

    /// Returns whether x and y are finite.
    bool add(double x, double y, double z) {
        heights.push_back(z);
        return points.emplace_back(x, y).allFinite();
    }
};

using Curves = std::vector<FileCurve>;

/// Of lines that are no faults, a property `kind` or `width` means something else.
enum class Attributes { of_faults, ignored };

struct CurveFile {
    Curves curves;                ///< perhaps none; each has two vertices or more, all finite
    std::string crs;              ///< AUTHORITY:CODE, if the file names one
    std::string definition = {};  ///< of the system, as WKT or a PROJ string, if the file gives one
};

/// BLN is known by its `extension`, which is in lower case, and the others by their content. Throws DataError.
CurveFile parse_curves(std::string_view text, std::string_view extension, const ReadOptions& options,
                       Attributes attributes = Attributes::of_faults);

}  // namespace faultline::cli
