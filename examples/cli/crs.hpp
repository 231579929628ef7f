// A coordinate reference system, as far as it is known.
#pragma once

#include "length_units.hpp"
#include "text.hpp"

#include <string>

namespace faultline::cli {

/// The vertical part of a system. Of many files only the unit is known, and that is compared but not written.
struct Heights {
    double unit = 0;            ///< in metres; 0 if it is not known
    std::string datum;          ///< such as "height above Normaal Amsterdams Peil", if it is known
    std::string title;          ///< for people; empty if there is nothing to write
    std::string name;           ///< AUTHORITY:CODE, if it has one
    std::string wkt;            ///< empty for heights above the ellipsoid, which are an axis of the system itself
    std::string compound_name;  ///< AUTHORITY:CODE of both parts together, if they have one

    template <class Visit>
    void parts(Visit& visit) {
        visit(unit), visit(datum), visit(title), visit(name), visit(wkt), visit(compound_name);
    }
};

/// All but `heights` is of the horizontal part.
struct Crs {
    enum class Kind {
        unknown,     ///< also a local grid, which has a definition but no place on the globe
        geographic,  ///< longitude and latitude in degrees
        projected,   ///< any other
    };

    Kind kind = Kind::unknown;
    std::string name;   ///< AUTHORITY:CODE, if it has one
    std::string wkt;    ///< the definition, if GDAL has one
    std::string title;  ///< for people
    double unit = 0;    ///< of x and y in metres; 0 for angles, or if it is not known
    double radius = 0;  ///< the mean, of the planet, in metres; 0 if it is not known
    Heights heights = {};

    /// So that it can pass between the members of a team.
    template <class Visit>
    void parts(Visit& visit) {
        visit(kind), visit(name), visit(wkt), visit(title), visit(unit), visit(radius), visit(heights);
    }
};

/// AUTHORITY:CODE, or nothing unless both are plain words, which the writers accept.
inline std::string crs_name(std::string_view authority, std::string_view code) {
    for (const std::string_view word : {authority, code}) {
        const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
        if (word.empty() || !std::all_of(word.begin(), word.end(), is_plain)) return {};
    }
    return std::string(authority).append(":").append(code);
}

/// Of a file that says only that x and y are degrees.
inline Crs bare_degrees() { return {Crs::Kind::geographic, "", "", "longitude and latitude"}; }

inline Crs without_heights(Crs crs) {
    crs.heights = {};
    return crs;
}

/// The name that says most: "EPSG:7415", "EPSG:26910+5703", or that of the horizontal part alone.
inline std::string whole_name(const Crs& crs) {
    const std::string& vertical = crs.heights.name;
    if (!crs.heights.compound_name.empty()) return crs.heights.compound_name;
    const std::size_t code = vertical.find(':') + 1;
    const bool same_authority = !vertical.empty() && starts_with(crs.name, vertical.substr(0, code));
    return same_authority ? crs.name + '+' + vertical.substr(code) : crs.name;
}

inline bool is_named_whole(const Crs& crs) {
    return crs.heights.title.empty() ? !crs.name.empty() : whole_name(crs) != crs.name;
}

/// Whether nothing that is known of the two says that they differ.
inline bool heights_agree(const Heights& a, const Heights& b) {
    return (a.unit == 0 || b.unit == 0 || is_about_same_unit(a.unit, b.unit)) &&
           (a.datum.empty() || b.datum.empty() || a.datum == b.datum);
}

/// Such as "height above Normaal Amsterdams Peil, in m".
inline std::string describe(const Heights& heights) {
    return (heights.datum.empty() ? "heights" : heights.datum + ',') + " in " + name_of_unit(heights.unit);
}

/// Such as "EPSG:28992 (Amersfoort / RD New)", or "km" if only the unit is known, or empty.
inline std::string describe(const Crs& crs) {
    if (crs.title.empty()) return crs.name.empty() && crs.unit > 0 ? name_of_unit(crs.unit) : whole_name(crs);
    std::string title = crs.title;
    if (crs.name.empty() && crs.unit > 0) title += " in " + name_of_unit(crs.unit);
    if (!crs.heights.title.empty()) title += " + " + crs.heights.title;
    return whole_name(crs).empty() ? title : whole_name(crs) + " (" + title + ")";
}

}  // namespace faultline::cli
