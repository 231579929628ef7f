#include "reference.hpp"

#include "errors.hpp"
#include "gdal/gdal.hpp"
#include "sources/comparison.hpp"
#include "sources/source_warnings.hpp"
#include "text.hpp"

#include <faultline/io/detail/crs.hpp>

namespace faultline::cli {
namespace {

/// The input's own system, unless it does not apply to the columns that were read.
Crs own_system(Source& source) {
    if (source.layout.columns[0] != 0 || source.layout.columns[1] != 1) return {};
    if (source.crs.kind != Crs::Kind::geographic || !source.beyond_degrees) return source.crs;
    // Every GeoJSON that names no system claims WGS 84.
    source.warnings.push_back("the input's reference system, " + describe(source.crs) +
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

/// What is known of the system that --crs names.
Crs look_up_crs(const std::string& name) {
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

void require_no_contradiction(const Crs& given, const Sources& sources) {
    for (const Source* source : with_samples(sources)) {
        const std::string conflict =
            "--crs " + describe(given) + " contradicts " + (sources.size() > 1 ? source->name : "the input");
        if (!systems_agree(source->crs, given, source->middle)) {
            throw DataError(conflict + ", which is in " + describe(source->crs) + "; nothing is reprojected");
        }
        if (given.kind == Crs::Kind::geographic && source->beyond_degrees) {
            throw DataError(conflict + ", whose x and y cannot be longitude and latitude in degrees");
        }
        if (given.kind == Crs::Kind::projected && !source->beyond_degrees && has_lonlat_names(source->layout)) {
            throw DataError(conflict + ", which has longitude and latitude; nothing is reprojected");
        }
    }
}

/// For --lonlat.
void require_degrees(const Crs& crs, const Sources& sources) {
    const auto prefix = [&](const Source& source) { return sources.size() > 1 ? source.name + ": " : ""; };
    const std::vector<const Source*> used = with_samples(sources);
    if (crs.kind == Crs::Kind::projected) {
        const auto own = std::find_if(used.begin(), used.end(), [&](auto* s) { return s->crs.kind == crs.kind; });
        throw DataError((own == used.end() ? "" : prefix(**own)) + "--lonlat contradicts " + describe(crs) +
                        ", which is not in degrees");
    }
    for (const Source* source : used) {
        if (const auto& sample = source->beyond_degrees) throw DataError(prefix(*source) + why_not_lonlat(*sample));
    }
}

}  // namespace

void settle_reference(Findings& findings, const Request& request, detail::Team& team) {
    Table& table = findings.table;
    bool could_be_degrees = true;
    for (Source& source : findings.sources) {
        source.crs = own_system(source);
        if (source.beyond_degrees) could_be_degrees = false;
    }
    table.crs = common_system(findings.sources);
    table.warnings = warnings_of(findings.sources);
    for (const std::string& doubt : doubts_between(findings.sources)) table.warnings.push_back(doubt);
    if (!request.crs.empty()) {
        const Crs given = look_up_crs(request.crs);
        require_no_contradiction(given, findings.sources);
        if (given.wkt.empty() && find_gdal() != nullptr) table.warnings.push_back("GDAL does not know " + given.name);
        const Crs::Kind own_kind = table.crs.kind;
        table.crs = given;
        if (given.kind == Crs::Kind::unknown) table.crs.kind = own_kind;
    }

    const TeamSamples samples{table.samples, team, request.detection.threads};
    if (request.lonlat) {
        require_degrees(table.crs, findings.sources);
        table.crs.kind = Crs::Kind::geographic;
        findings.map.emplace(samples);
    } else if (table.crs.kind == Crs::Kind::geographic) {
        try {
            findings.map.emplace(samples);
        } catch (const BeyondHemisphere&) {
            table.warnings.emplace_back(
                "the samples span more than a hemisphere, so degrees are taken as plain x and y");
        }
    }
    warn_of_geojson(table, request, could_be_degrees);
}

}  // namespace faultline::cli
