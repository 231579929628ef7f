#include "reference.hpp"

#include "errors.hpp"
#include "gdal/gdal.hpp"
#include "input/systems.hpp"
#include "reader/surfaces.hpp"
#include "sources/comparison.hpp"
#include "sources/horizons.hpp"
#include "sources/source_warnings.hpp"
#include "text.hpp"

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

/// GeoJSON can give a system only by its code.
void warn_of_geojson(Table& table, const Request& request, bool could_be_degrees) {
    const auto is_geojson = [](const Output& output) { return output.format == Format::geojson; };
    const Crs& crs = table.crs;
    if (is_named_whole(crs) || std::none_of(request.outputs.begin(), request.outputs.end(), is_geojson)) return;
    const std::string advice = crs.wkt.empty() ? ": give --crs" : ": give --crs, or write a .gpkg, which needs no code";
    if (!crs.name.empty()) {
        table.warnings.push_back("the GeoJSON does not name the vertical reference system, " + describe(crs.heights) +
                                 advice);
    } else if (crs.kind == Crs::Kind::projected || !could_be_degrees || !crs.wkt.empty()) {
        table.warnings.push_back("the GeoJSON names no reference system, so its readers will assume WGS 84" + advice);
    }
}

/// Lengths are measured on the map, which may be far from the ground's.
void warn_of_distortion(Table& table, const Sources& sources) {
    const Crs& crs = table.crs;
    if (crs.kind != Crs::Kind::projected || crs.wkt.empty()) return;
    if (crs.unit == 0) {
        table.warnings.push_back(describe(crs) + " is in angles other than degrees, which are taken as plain x and y");
        return;
    }
    Extent extent;
    for (const Source* source : with_samples(sources)) extent.include(source->extent);
    const Gdal& gdal = require_gdal("measuring a projection");
    double worst = 1;
    for (const Sample& at : {Sample{extent.x.low, extent.y.low, 0}, Sample{extent.x.high, extent.y.high, 0},
                             Sample{extent.x.middle(), extent.y.middle(), 0}}) {
        const double scale = gdal.map_scale(crs, at);
        if (std::abs(scale - 1) > std::abs(worst - 1)) worst = scale;
    }
    if (std::abs(worst - 1) <= notable_stretch) return;
    table.warnings.push_back(describe(crs) + " distorts here: lengths on its map reach " + rounded(worst, 3) +
                             " times those on the ground, and the faults are measured on the map");
}

void require_no_contradiction(const Crs& given, const Sources& sources) {
    for (const Source* source : with_samples(sources)) {
        const std::string conflict =
            "--crs " + describe(given) + " contradicts " + (sources.size() > 1 ? source->name : "the input");
        if (!systems_agree(source->crs, given, source->middle)) {
            throw DataError(conflict + ", which is in " + describe(source->crs) + "; nothing is reprojected");
        }
        if (!heights_agree(source->crs.heights, given.heights)) {
            throw DataError(conflict + ", whose vertical system is " + describe(source->crs.heights) +
                            "; nothing is converted");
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

/// All the Earth's ellipsoids get one sphere, so that a length does not depend on the datum.
double radius_of(const Crs& crs) {
    constexpr double among_ellipsoids = 0.002;  // as from the mean radius to that of the equator
    const bool is_earth = crs.radius == 0 || std::abs(crs.radius / earth_radius - 1) < among_ellipsoids;
    return is_earth ? earth_radius : crs.radius;
}

}  // namespace

void settle_reference(Findings& findings, const Request& request, Team& team) {
    Table& table = findings.table;
    bool could_be_degrees = true;
    for (Source& source : findings.sources) {
        source.crs = own_system(source);
        if (source.beyond_degrees) could_be_degrees = false;
    }
    table.crs = common_system(findings.sources);
    table.warnings = warnings_of(findings.sources);
    for (const std::string& doubt : doubts_between(findings.sources)) table.warnings.push_back(doubt);
    const TeamSamples samples{table.samples, team, request.detection.threads};
    if (request.reading.layer != all_layers) {
        if (const auto doubt = doubt_about_horizons(findings.sources, samples)) table.warnings.push_back(*doubt);
    }
    const Crs own = table.crs;
    if (!request.crs.empty()) {
        const Crs given = look_up_crs(request.crs);
        require_no_contradiction(given, findings.sources);
        if (given.wkt.empty() && find_gdal() != nullptr) table.warnings.push_back("GDAL does not know " + given.name);
        table.crs = given;
        table.crs.heights = combined(given, own).heights;
        if (given.kind == Crs::Kind::unknown) table.crs.kind = own.kind;
    }

    const double radius = radius_of(table.crs);
    if (request.lonlat) {
        require_degrees(table.crs, findings.sources);
        if (table.crs.kind == Crs::Kind::unknown)
            table.crs = {Crs::Kind::geographic, table.crs.name, "", "", 0, 0, table.crs.heights};
        findings.map.emplace(samples, radius);
    } else if (table.crs.kind == Crs::Kind::geographic) {
        try {
            findings.map.emplace(samples, radius);
            if (own.kind != Crs::Kind::geographic) {
                table.warnings.push_back("--crs " + request.crs +
                                         " is in degrees, so lengths are in metres and slopes per metre, also in the "
                                         "flags; --lonlat confirms this, and without either flag they are in degrees");
            }
        } catch (const BeyondHemisphere&) {
            table.warnings.emplace_back(
                "the samples span more than a hemisphere, so degrees are taken as plain x and y");
        }
    }
    warn_of_geojson(table, request, could_be_degrees);
    warn_of_distortion(table, findings.sources);
}

}  // namespace faultline::cli
