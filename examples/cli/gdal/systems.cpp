// Names reference systems, and takes them apart and together.
#include "gdal/module.hpp"

#include "angles.hpp"
#include "utf8.hpp"

#include <array>
#include <cmath>

namespace faultline::cli::gdal {
namespace {

/// AUTHORITY:CODE, if the system has one that the writers accept.
std::string own_name(const OGRSpatialReference& system) {
    const char* const authority = system.GetAuthorityName(nullptr);
    const char* const code = system.GetAuthorityCode(nullptr);
    if (authority == nullptr || code == nullptr || EQUAL(authority, "NONE")) return {};
    return crs_name(authority, code);
}

/// ESRI's .prj files give no code, so the system is looked up by its definition. Among equals, EPSG's is taken.
std::string matching_name(const OGRSpatialReference& system) {
    constexpr int equivalent = 70;  // PROJ's confidence when only the names differ
    int count = 0;
    int* confidence = nullptr;
    OGRSpatialReferenceH* const matches = system.FindMatches(nullptr, &count, &confidence);
    Names best, of_epsg;
    for (int i = 0; i < count && confidence[i] >= (std::max)(equivalent, confidence[0]); ++i) {
        best.push_back(own_name(*OGRSpatialReference::FromHandle(matches[i])));
        if (starts_with(best.back(), "EPSG:")) of_epsg.push_back(best.back());
    }
    OSRFreeSRSArray(matches);
    CPLFree(confidence);
    return best.size() == 1 ? best.front() : of_epsg.size() == 1 ? of_epsg.front() : "";
}

std::string name_of(const OGRSpatialReference& system) {
    const std::string own = own_name(system);
    return own.empty() ? matching_name(system) : own;
}

std::string wkt_of(const OGRSpatialReference& system, const char* format = "FORMAT=WKT2_2018") {
    char* text = nullptr;
    const std::array<const char*, 2> options{format, nullptr};
    system.exportToWkt(&text, options.data());
    std::string wkt = text != nullptr ? text : "";
    CPLFree(text);
    return wkt;
}

std::string title_of(const OGRSpatialReference& system) {
    return printable(system.GetName() != nullptr ? system.GetName() : "");
}

/// Empty if the text is no definition, as is the next if PROJ does not know the name.
OGRSpatialReference from_wkt(const std::string& wkt) {
    OGRSpatialReference system;
    system.importFromWkt(wkt.c_str());
    return system;
}

OGRSpatialReference registered_as(const std::string& name) {
    OGRSpatialReference system;
    system.SetFromUserInput(name.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get());
    return system;
}

OGRSpatialReference from_node(const OGR_SRSNode& node) {
    char* text = nullptr;
    node.exportToWkt(&text);
    const OGRSpatialReference system = from_wkt(text);
    CPLFree(text);
    return system;
}

OGRSpatialReference without_code(const OGRSpatialReference& system) {
    if (system.GetRoot() == nullptr) return system;
    const std::unique_ptr<OGR_SRSNode> root(system.GetRoot()->Clone());
    for (const char* key : {"AUTHORITY", "ID"}) root->DestroyChild(root->FindChild(key));
    return from_node(*root);
}

/// A program that changes the unit of a system may leave its code, and GDAL's writers would store only the code.
bool belies_its_code(const OGRSpatialReference& system) {
    if (own_name(system).empty()) return false;
    const OGRSpatialReference registered = registered_as(own_name(system));
    return !registered.IsEmpty() && !places_alike(registered, system);
}

Heights describe_vertical(OGRSpatialReference vertical) {
    Heights heights;
    heights.unit = vertical.GetTargetLinearUnits("VERT_CS");
    if (const OGRSpatialReference registered = registered_as(own_name(vertical));
        !registered.IsEmpty() && !is_about_same_unit(registered.GetTargetLinearUnits("VERT_CS"), heights.unit)) {
        vertical = without_code(vertical);
    }
    heights.name = name_of(vertical);
    if (const OGRSpatialReference registered = registered_as(heights.name); !registered.IsEmpty()) {
        vertical = registered;  // so that a datum has one spelling
    }
    const char* const datum = vertical.GetAttrValue("VERT_DATUM");
    if (datum != nullptr && *datum != '\0' && !STARTS_WITH_CI(datum, "unknown")) {
        OGRAxisOrientation direction = OAO_Up;
        vertical.GetAxis("VERT_CS", 0, &direction);
        heights.datum = (direction == OAO_Down ? "depth below " : "height above ") + printable(datum);
    }
    heights.title = heights.name.empty() ? cli::describe(heights) : title_of(vertical);
    heights.wkt = wkt_of(vertical);
    return heights;
}

/// `unit` is that of x and y.
Heights heights_of(const OGRSpatialReference& system, double unit) {
    Heights heights;
    if (const OGR_SRSNode* const vertical = system.IsCompound() ? system.GetAttrNode("VERT_CS") : nullptr) {
        heights = describe_vertical(from_node(*vertical));
        const bool says_nothing = heights.datum.empty() && is_about_same_unit(heights.unit, unit > 0 ? unit : 1);
        if (says_nothing) return {heights.unit, {}, {}, {}, {}, {}};  // and would cost the system its code
    } else if (system.GetAxesCount() == 3 && !system.IsGeocentric()) {
        heights = {unit > 0 ? unit : 1, "height above the ellipsoid", "ellipsoidal height", {}, {}, {}};
    } else {
        return {};
    }
    heights.compound_name = heights.name.empty() ? own_name(system) : name_of(system);
    return heights;
}

/// How GeoPackage, GeoTIFF and ENVI say that there is no system.
bool is_placeholder(const OGRSpatialReference& system) {
    const std::string title = lower_case(title_of(system));
    return starts_with(title, "undefined ") ||
           (system.IsLocal() && is_one_of(title, {"", "unnamed", "unknown", "arbitrary"}));
}

}  // namespace

Crs describe(const OGRSpatialReference* system) {
    if (system == nullptr || system->IsEmpty()) return {};
    const ErrorTrap of_lookups;  // what PROJ does not find is no fault of the file
    OGRSpatialReference flat(*system);
    if (flat.IsCompound()) flat.StripVertical();
    if (is_placeholder(flat)) return {};
    if (flat.IsLocal()) return {Crs::Kind::unknown, "", wkt_of(flat), title_of(flat), flat.GetLinearUnits()};
    if (flat.GetAxesCount() == 3 && !flat.IsGeocentric()) flat.DemoteTo2D(nullptr);
    const bool is_altered = belies_its_code(flat);
    if (is_altered) flat = without_code(flat);

    constexpr double rounding = 1e-9;  // radians: a definition gives its unit to some digits
    const bool in_degrees = flat.IsGeographic() && std::abs(flat.GetAngularUnits() - degree) < rounding;
    Crs crs{in_degrees ? Crs::Kind::geographic : Crs::Kind::projected, name_of(flat), wkt_of(flat), title_of(flat)};
    crs.unit = flat.IsGeographic() ? 0 : flat.GetLinearUnits();
    crs.radius = (2 * flat.GetSemiMajor() + flat.GetSemiMinor()) / 3;
    crs.heights = heights_of(*system, crs.unit);
    if (is_altered || (crs.heights.name.empty() && !crs.heights.wkt.empty())) crs.heights.compound_name.clear();
    return crs;
}

Heights in_unit(const Heights& heights, double metres) {
    OGRSpatialReference vertical = from_wkt(heights.wkt);
    if (vertical.IsEmpty()) vertical.SetVertCS("unknown", "unknown");
    // PROJ finds the code of a vertical system only by its name, to which EPSG adds any unit but the metre.
    const char* const suffix = is_same_unit(metres, foot)             ? " (ft)"
                               : is_same_unit(metres, us_survey_foot) ? " (ftUS)"
                                                                      : "";
    const std::string title = title_of(vertical);
    vertical.SetNode("VERT_CS", (title.substr(0, title.find(" (ft")) + suffix).c_str());
    vertical.SetTargetLinearUnits("VERT_CS", name_of_unit(metres).c_str(), metres);
    return describe_vertical(without_code(vertical));
}

OGRSpatialReference system_of(const Crs& crs) {
    const ErrorTrap of_lookups;
    OGRSpatialReference system;
    if (!crs.heights.title.empty() && is_named_whole(crs)) system = registered_as(whole_name(crs));
    if (system.IsEmpty()) {
        const OGRSpatialReference flat = from_wkt(crs.wkt), vertical = from_wkt(crs.heights.wkt);
        const std::string title = crs.title + " + " + crs.heights.title;
        if (vertical.IsEmpty() || system.SetCompoundCS(title.c_str(), &flat, &vertical) != OGRERR_NONE) system = flat;
        if (vertical.IsEmpty() && !crs.heights.title.empty()) system.PromoteTo3D(nullptr);
    }
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

std::string whole_definition(const Crs& crs) { return wkt_of(system_of(crs)); }

std::string esri_definition(const Crs& crs, Names& warnings) {
    std::string wkt = wkt_of(system_of(crs), "FORMAT=WKT1_ESRI");
    if (wkt.empty()) wkt = wkt_of(system_of(without_heights(crs)), "FORMAT=WKT1_ESRI");
    const OGRSpatialReference stored = from_wkt(wkt);
    check_kept(crs, &stored, warnings);
    return wkt;
}

void check_kept(const Crs& crs, const OGRSpatialReference* stored, Names& warnings) {
    if (crs.wkt.empty()) return;
    const ErrorTrap of_lookups;
    if (stored == nullptr || stored->IsEmpty() || !places_alike(from_wkt(crs.wkt), *stored)) {
        warnings.push_back("the format cannot hold the reference system " + cli::describe(crs) +
                           ", so a GIS will not place the file rightly");
    } else if (!crs.heights.title.empty()) {
        const Heights kept = heights_of(*stored, crs.unit);
        if (!kept.title.empty() && kept.datum.empty() == crs.heights.datum.empty() && heights_agree(kept, crs.heights))
            return;
        warnings.push_back("the format cannot hold the vertical reference system, " + cli::describe(crs.heights));
    }
}

}  // namespace faultline::cli::gdal
