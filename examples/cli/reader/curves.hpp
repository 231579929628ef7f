// Reads faults back, as the program writes them and as a GIS saves them again.
#pragma once

#include "reader/table.hpp"

#include <faultline/surface_options.hpp>

namespace faultline::cli {

using Curves = std::vector<SurfaceCurve<double>>;

struct CurveFile {
    Curves curves;    ///< perhaps none; each has two vertices or more, all finite
    std::string crs;  ///< AUTHORITY:CODE, if the file names one
};

/// Tells GeoJSON, BLN and tables apart by their content. `extension` is in lower case. Throws DataError.
CurveFile parse_curves(std::string_view text, std::string_view extension, const ReadOptions& options);

/// Each throws DataError.
CurveFile parse_geojson_curves(std::string_view text);
Curves parse_curve_table(std::string_view text, const ReadOptions& options);

/// An empty text means a jump, since a GIS leaves the attributes of a new line empty. Throws DataError.
FaultKind kind_named(std::string_view name);

/// `width` is empty or NaN for a sharp jump. Throws DataError unless it is that, or a length.
double width_from(std::optional<double> width, std::string_view spelling);
/// The same from a text, with either decimal mark.
double width_in(std::string_view text);

/// Throws DataError, which names `place`, unless the curve is as CurveFile says.
void require_line(const SurfaceCurve<double>& curve, const std::string& place);

/// Throws DataError if a feature with a property or a column of this name is no fault.
void refuse_if_breakline(std::string_view name);

}  // namespace faultline::cli
