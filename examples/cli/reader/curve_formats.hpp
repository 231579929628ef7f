// The formats among which parse_curves chooses. Each function throws DataError.
#pragma once

#include "reader/curves.hpp"

namespace faultline::cli {

CurveFile parse_geojson_curves(std::string_view text, Attributes attributes);

CurveFile parse_gmt_curves(std::string_view text, Attributes attributes);

Curves parse_bln_curves(std::string_view text);

/// Nothing if the table has no WKT.
std::optional<Curves> parse_wkt_curves(std::string_view text, Attributes attributes);

Curves parse_vertex_table(std::string_view text, std::optional<DecimalMark> decimal, Attributes attributes);

}  // namespace faultline::cli
