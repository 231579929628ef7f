#include "gdal/cf_axes.hpp"

#include "utf8.hpp"

namespace faultline::cli::gdal {
namespace {

/// In lower case; empty if there is none.
std::string text_of(const GDALMDArray& array, const char* name) {
    const std::shared_ptr<GDALAttribute> attribute = array.GetAttribute(name);
    const char* const text = attribute ? attribute->ReadAsString() : nullptr;
    return lower_case(trim(text != nullptr ? text : ""));
}

bool is_degrees_towards(std::string_view units, std::string_view direction) {
    const std::string lower = lower_case(units);
    std::string_view rest = lower;
    if (!consume(rest, "degrees") && !consume(rest, "degree")) return false;
    if (!consume(rest, "_")) consume(rest, " ");
    return rest == direction || rest == direction.substr(0, 1);
}

bool is_named_longitude(const GDALMDArray& array) { return is_one_of(array.GetName(), {"lon", "long", "longitude"}); }
bool is_named_latitude(const GDALMDArray& array) { return is_one_of(array.GetName(), {"lat", "latitude"}); }

bool is_in_degrees(const GDALMDArray& array) {
    const std::string units = text_of(array, "units");
    if (is_degrees_east(units) || is_degrees_towards(units, "north")) return true;
    const bool is_angle = is_one_of(units, {"degree", "degrees", "deg"});
    if (is_one_of(text_of(array, "standard_name"), {"longitude", "latitude"})) return is_angle || units.empty();
    return is_angle && (is_named_longitude(array) || is_named_latitude(array));
}

/// Such as "km" or "100 m". 0 if they are no length.
double metres_in_units(const std::string& units) {
    char* rest = nullptr;
    const double factor = CPLStrtod(units.c_str(), &rest);
    const double metres = (rest == units.c_str() ? 1 : factor) * metres_in(trim(rest));
    return std::isfinite(metres) && metres > 0 ? metres : 0;
}

}  // namespace

bool is_degrees_east(std::string_view units) { return is_degrees_towards(units, "east"); }

CfAxis axis_of(const GDALMDArray& coordinate) {
    const std::string axis = text_of(coordinate, "axis"), meaning = text_of(coordinate, "standard_name");
    const std::string units = text_of(coordinate, "units");
    if (is_degrees_east(units) || is_one_of(meaning, {"longitude", "grid_longitude", "projection_x_coordinate"}))
        return CfAxis::x;
    if (is_degrees_towards(units, "north") ||
        is_one_of(meaning, {"latitude", "grid_latitude", "projection_y_coordinate"}))
        return CfAxis::y;
    if (!axis.empty()) return axis == "x" ? CfAxis::x : axis == "y" ? CfAxis::y : CfAxis::other;
    if (is_named_longitude(coordinate) || is_one_of(coordinate.GetName(), {"x", "east", "easting"})) return CfAxis::x;
    if (is_named_latitude(coordinate) || is_one_of(coordinate.GetName(), {"y", "north", "northing"})) return CfAxis::y;
    return CfAxis::other;
}

double settle_system(TableNotes& table, const OGRSpatialReference* stated, const GDALMDArray& x, const GDALMDArray& y) {
    Crs& crs = table.crs = describe(stated);
    if (is_in_degrees(x) && is_in_degrees(y)) {
        OGRSpatialReference base;
        if (crs.unit > 0 && stated->IsProjected() && base.CopyGeogCSFrom(stated) == OGRERR_NONE) crs = describe(&base);
        if (crs.kind != Crs::Kind::geographic) crs = bare_degrees();
        return 1;
    }
    const std::string units = text_of(x, "units"), units_of_y = text_of(y, "units");
    const double metres = metres_in_units(units),
                 metres_of_y = units_of_y.empty() ? metres : metres_in_units(units_of_y);
    const bool are_lengths = metres > 0 && is_same_unit(metres, metres_of_y);
    if (crs.kind == Crs::Kind::unknown) {
        if (are_lengths) crs.unit = metres;
        if (is_named_longitude(x) && is_named_latitude(y) && !are_lengths) {
            table.warnings.emplace_back(
                "the axes are named longitude and latitude: give --lonlat if they are in degrees");
        }
        return 1;
    }
    if (are_lengths && crs.unit > 0) {
        if (is_about_same_unit(metres, crs.unit)) return 1;
        table.warnings.push_back("x and y were converted from " + name_of_unit(metres) + " to " +
                                 name_of_unit(crs.unit) + ", the unit of " + cli::describe(crs));
        return metres / crs.unit;
    }
    const bool may_fit = is_one_of(units, {"", "1", "unknown"}) || (crs.unit == 0 && starts_with(units, "deg"));
    if (!may_fit) {
        table.warnings.push_back("the reference system, " + cli::describe(crs) + ", was set aside, since x is in \"" +
                                 printable(units) + "\" and y in \"" + printable(units_of_y) + '"');
        crs = {};
    }
    return 1;
}

}  // namespace faultline::cli::gdal
