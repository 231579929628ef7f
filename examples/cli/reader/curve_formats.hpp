// The formats among which parse_curves chooses. Each function throws DataError.
#pragma once

#include "reader/curves.hpp"

namespace faultline::cli {

CurveFile parse_geojson_curves(std::string_view text, Attributes attributes);

CurveFile parse_gmt_curves(std::string_view text, Attributes attributes);

Curves parse_bln_curves(std::string_view text);

/// Nothing if the table has no WKT.
std::optional<Curves> parse_wkt_curves(std::string_view text, Attributes attributes);

/// Nothing if the text has no header of ZMAP+.
std::optional<Curves> parse_zmap_curves(std::string_view text);

/// Nothing unless a row of 999 999 999 ends a line, or the text has the `extension` of Irap and three columns.
std::optional<Curves> parse_irap_curves(std::string_view text, std::string_view extension,
                                        std::optional<DecimalMark> decimal);

Curves parse_vertex_table(std::string_view text, std::optional<DecimalMark> decimal, Attributes attributes);

}  // namespace faultline::cli
