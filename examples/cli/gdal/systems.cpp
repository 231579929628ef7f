// Names and compares reference systems.
#include "gdal/module.hpp"

#include <faultline/detail/base/math.hpp>
#include <faultline/io/detail/crs.hpp>
#include <faultline/io/detail/utf8.hpp>

#include <array>
#include <cmath>

namespace faultline::cli::gdal {
namespace {

/// AUTHORITY:CODE, if the system has one that the writers accept.
std::string own_name(const OGRSpatialReference& system) {
    const char* const authority = system.GetAuthorityName(nullptr);
    const char* const code = system.GetAuthorityCode(nullptr);
    if (authority == nullptr || code == nullptr) return {};
    return detail::io::is_crs_word(authority) && detail::io::is_crs_word(code) ? std::string(authority) + ':' + code
                                                                               : "";
}

/// ESRI's .prj files give no code, so the system is looked up by its definition.
std::string matching_name(const OGRSpatialReference& system) {
    constexpr int equivalent = 70;  // PROJ's confidence when only the names differ
    int count = 0;
    int* confidence = nullptr;
    OGRSpatialReferenceH* const matches = system.FindMatches(nullptr, &count, &confidence);
    const bool clear = count > 0 && confidence[0] >= equivalent && (count == 1 || confidence[1] < confidence[0]);
    std::string name = clear ? own_name(*OGRSpatialReference::FromHandle(matches[0])) : "";
    OSRFreeSRSArray(matches);
    CPLFree(confidence);
    return name;
}

std::string wkt_of(const OGRSpatialReference& system, const char* format = "FORMAT=WKT2_2018") {
    char* text = nullptr;
    const std::array<const char*, 2> options{format, nullptr};
    system.exportToWkt(&text, options.data());
    std::string wkt = text != nullptr ? text : "";
    CPLFree(text);
    return wkt;
}

}  // namespace

OGRSpatialReference system_of(const Crs& crs) {
    OGRSpatialReference system;
    system.importFromWkt(crs.wkt.c_str());
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

std::string esri_definition(const Crs& crs) {
    const ErrorTrap trap;
    std::string wkt = wkt_of(system_of(crs), "FORMAT=WKT1_ESRI");
    if (wkt.empty()) trap.refuse("a .prj cannot hold " + cli::describe(crs) + ": write a GeoTIFF");
    return wkt;
}

Crs describe(const OGRSpatialReference* system) {
    if (system == nullptr || system->IsEmpty() || system->IsLocal()) return {};
    OGRSpatialReference flat(*system);
    if (flat.IsCompound()) flat.StripVertical();
    const std::string title = detail::io::printable_utf8(flat.GetName() != nullptr ? flat.GetName() : "");
    if (title == "Undefined geographic SRS") return {};  // a GeoPackage's way to say none

    constexpr double rounding = 1e-9;  // radians: a definition gives its unit to some digits
    const bool in_degrees = flat.IsGeographic() && std::abs(flat.GetAngularUnits() - detail::degree) < rounding;
    if (flat.IsGeographic() && flat.GetAxesCount() == 3) flat.DemoteTo2D(nullptr);
    std::string name = own_name(flat);
    if (name.empty()) name = matching_name(flat);
    return {in_degrees ? Crs::Kind::geographic : Crs::Kind::projected, name, wkt_of(flat), title};
}

bool agree(const Crs& a, const Crs& b, const Sample& sample) {
    const OGRSpatialReference from = system_of(a);
    const OGRSpatialReference to = system_of(b);
    const std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                             "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
    if (from.IsSame(&to, options.data())) return true;
    if (!a.name.empty() && !b.name.empty()) return a.name == b.name;

    const std::unique_ptr<OGRCoordinateTransformation> transformation(OGRCreateCoordinateTransformation(&from, &to));
    Sample moved = sample;
    if (!transformation || !transformation->Transform(1, &moved.x, &moved.y)) return false;
    const double about_a_metre = a.kind == Crs::Kind::geographic ? 1e-5 : 1;
    return std::hypot(moved.x - sample.x, moved.y - sample.y) < about_a_metre;
}

}  // namespace faultline::cli::gdal
