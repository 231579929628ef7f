#include "reference.hpp"

#include "errors.hpp"
#include "gdal/gdal.hpp"
#include "text.hpp"

#include <faultline/io/detail/crs.hpp>

namespace faultline::cli {
namespace {

bool systems_agree(const Crs& own, const Crs& given, const Sample& sample) {
    const bool both_known = own.kind != Crs::Kind::unknown && given.kind != Crs::Kind::unknown;
    if (both_known && own.kind != given.kind) return false;
    if (!own.wkt.empty() && !given.wkt.empty()) return require_gdal("--crs").agree(own, given, sample);
    return own.name.empty() || own.name == given.name;
}

/// The input's own system, unless it does not apply to the columns that were read.
Crs own_system(Table& table, bool could_be_degrees) {
    if (table.layout.columns[0] != 0 || table.layout.columns[1] != 1) return {};
    if (table.crs.kind != Crs::Kind::geographic || could_be_degrees) return table.crs;
    // Every GeoJSON that names no system claims WGS 84.
    table.warnings.push_back("the input's reference system, " + describe(table.crs) +
                             ", was set aside, since x and y cannot be degrees");
    return {};
}

void warn_of_geojson(Table& table, const Request& request, bool could_be_degrees) {
    const auto is_geojson = [](const Output& output) { return output.format == Format::geojson; };
    if (!table.crs.name.empty() || std::none_of(request.outputs.begin(), request.outputs.end(), is_geojson)) return;
    if (table.crs.kind != Crs::Kind::projected && could_be_degrees) return;
    table.warnings.push_back(
        "the GeoJSON names no reference system, so its readers will take x and y for degrees: give --crs" +
        std::string(table.crs.wkt.empty() ? "" : ", or write a .gpkg, which needs no code for the input's system"));
}

}  // namespace

Crs look_up_crs(const std::string& name) {
    if (name.empty()) return {};
    const detail::io::CrsName parts = detail::io::parse_crs(name);
    const std::string spelling = parts.authority + ':' + parts.code;
    Crs crs;
    if (const Gdal* const gdal = find_gdal()) {
        crs = gdal->crs_named(spelling);
    } else if (is_one_of(spelling, {"epsg:4326", "epsg:4258", "epsg:4269", "epsg:4979", "ogc:crs84"})) {
        crs.kind = Crs::Kind::geographic;  // WGS 84, ETRS89 and NAD83
    }
    crs.name = spelling;
    return crs;
}

void settle_reference(Findings& findings, const Request& request, const Crs& given) {
    Table& table = findings.table;
    const bool could_be_degrees = std::all_of(table.samples.begin(), table.samples.end(), could_be_lonlat);
    table.crs = own_system(table, could_be_degrees);
    if (!given.name.empty()) {
        const std::string conflict = "--crs " + describe(given) + " contradicts the input";
        if (!systems_agree(table.crs, given, table.samples[table.samples.size() / 2])) {
            throw DataError(conflict + ", which is in " + describe(table.crs) + "; nothing is reprojected");
        }
        if (given.kind == Crs::Kind::geographic && !could_be_degrees) {
            throw DataError(conflict + ", whose x and y cannot be longitude and latitude in degrees");
        }
        if (given.kind == Crs::Kind::projected && could_be_degrees && has_lonlat_names(table.layout)) {
            throw DataError(conflict + ", which has longitude and latitude; nothing is reprojected");
        }
        if (given.wkt.empty() && find_gdal() != nullptr) table.warnings.push_back("GDAL does not know " + given.name);
        const Crs::Kind own_kind = table.crs.kind;
        table.crs = given;
        if (given.kind == Crs::Kind::unknown) table.crs.kind = own_kind;
    }

    if (request.lonlat) {
        if (table.crs.kind == Crs::Kind::projected) {
            throw DataError("--lonlat contradicts " + describe(table.crs) + ", which is not in degrees");
        }
        table.crs.kind = Crs::Kind::geographic;
        findings.map.emplace(table.samples);
    } else if (table.crs.kind == Crs::Kind::geographic) {
        try {
            findings.map.emplace(table.samples);
        } catch (const DataError&) {
            table.warnings.emplace_back(
                "the samples span more than a hemisphere, so degrees are taken as plain x and y");
        }
    }
    warn_of_geojson(table, request, could_be_degrees);
}

}  // namespace faultline::cli
