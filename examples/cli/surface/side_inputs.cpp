#include "surface/side_inputs.hpp"

#include "errors.hpp"
#include "gdal/gdal.hpp"
#include "input/formats.hpp"
#include "input/read_input.hpp"
#include "input/streams.hpp"
#include "input/systems.hpp"
#include "reader/whole_text.hpp"
#include "surface/fit_settings.hpp"
#include "surface/grid_plan.hpp"
#include "system/paths.hpp"
#include "team/sharing.hpp"
#include "text.hpp"

namespace faultline::cli {
namespace {

/// Heights do not matter, since only x and y are taken.
void require_same_system(const std::string& things, const Crs& crs, const Findings& findings) {
    const Crs& own = findings.table.crs;
    const Sample middle{findings.extent.x.middle(), findings.extent.y.middle(), 0};
    if (crs.kind == Crs::Kind::unknown && crs.name.empty() && crs.unit == 0) return;
    if (systems_agree(own, crs, middle)) return;
    const auto spelled = [](const Crs& one) { return one.name.empty() ? describe(one) : whole_name(one); };
    throw DataError("the " + things + " are in " + spelled(crs) + ", and the samples in " +
                    (describe(own).empty() ? "degrees" : spelled(own)) + "; nothing is reprojected");
}

Crs system_given_by(const CurveFile& file) {
    if (!file.crs.empty()) return look_up_crs(file.crs);
    const Gdal* const gdal = file.definition.empty() ? nullptr : find_gdal();
    if (gdal == nullptr) return {};
    return starts_with(file.definition, "+") ? gdal->crs_named(file.definition) : gdal->crs_from_wkt(file.definition);
}

void require_same_coordinates(const CurveFile& file, const Findings& findings) {
    const Crs& own = findings.table.crs;
    const bool has_same_name = !file.crs.empty() && (file.crs == own.name || file.crs == whole_name(own));
    if (!has_same_name && !describe(own).empty()) require_same_system("curves", system_given_by(file), findings);
    const Extent& samples = findings.extent;
    Extent curves;
    for (const FileCurve& curve : file.curves) {
        for (const Point<double>& vertex : curve.points) {
            if (findings.map && std::abs(vertex.y()) > 90) {
                throw DataError("the samples are in degrees, but a curve has the latitude " +
                                rounded(vertex.y(), coordinate_digits));
            }
            curves.include(findings.map ? longitude_near(vertex.x(), samples.x.middle()) : vertex.x(), vertex.y());
        }
    }
    if (!file.curves.empty() && !curves.meets(samples)) {
        throw DataError("the curves have " + describe(curves) + ", and the samples " + describe(samples) +
                        ": save the curves in the coordinates of the samples");
    }
}

Points<double> read_sites(const std::string& path, const ReadOptions& options, const Findings& findings,
                          Names& warnings) {
    return naming(path, [&] {
        Sites sites = read_site_file(path, options);
        const auto is_beyond_degrees = [](const Point<double>& site) {
            return site.allFinite() && !could_be_lonlat({site.x(), site.y(), 0});
        };
        const bool claims_degrees_wrongly = sites.crs.kind == Crs::Kind::geographic && !findings.map &&
                                            std::any_of(sites.points.begin(), sites.points.end(), is_beyond_degrees);
        if (!claims_degrees_wrongly) require_same_system("sites", sites.crs, findings);  // as GeoJSON without one does
        for (const std::string& warning : sites.warnings) warnings.push_back((path + ": ").append(warning));
        return std::move(sites.points);
    });
}

CurveFile read_curve_file(const std::string& path, const ReadOptions& options, Attributes attributes) {
    const std::string extension = extension_of(extension_of(path) == ".gz" ? with_extension(path, "") : path);
    std::ifstream file = open_local_file(path);
    PeekStream stream(bytes_of(file));
    const InputFormat format = identify(stream.start(), extension);
    if (format.reader != Reader::table && format.reader != Reader::gzip && format.extension != ".geojson") {
        throw DataError("this is " + std::string(format.description) +
                        ", and --faults reads GeoJSON, CSV, BLN, GMT, Irap or ZMAP+ lines, as do --measure, --through "
                        "and --clip: save it "
                        "as GeoJSON, or "
                        "convert it with ogr2ogr");
    }
    return parse_curves(whole_text(stream), extension, options, attributes);
}

void require_heights(const Curves& lines) {
    if (lines.empty()) throw DataError("--through needs lines, and the file holds none");
    for (std::size_t n = 0; n < lines.size(); ++n) {
        const std::vector<double>& heights = lines[n].heights;
        const auto missing = std::find_if(heights.begin(), heights.end(), [](double z) { return !std::isfinite(z); });
        if (missing == heights.end()) continue;
        throw DataError("--through needs lines in 3-D, but vertex " + std::to_string(missing - heights.begin() + 1) +
                        " of curve " + std::to_string(n + 1) + " has no z");
    }
}

void require_polygons(const Curves& rings) {
    if (rings.empty()) throw DataError("--clip needs polygons, and the file holds none");
    for (std::size_t n = 0; n < rings.size(); ++n) {
        const Points<double>& points = rings[n].points;
        if (points.size() < (points.front() == points.back() ? 4U : 3U))
            throw DataError("--clip needs polygons, but curve " + std::to_string(n + 1) +
                            " has fewer than three corners");
    }
}

/// What the curves of a flag are.
struct CurveRole {
    Attributes attributes;
    void (*require_suitable)(const Curves&);  ///< of one file; may be null
};

constexpr CurveRole as_faults{Attributes::of_faults, nullptr}, as_surveyed{Attributes::ignored, require_heights},
    as_boundary{Attributes::ignored, require_polygons};

Curves read_curves(const Names& paths, const CurveRole& role, const ReadOptions& options, const Findings& findings) {
    Curves all;
    for (const std::string& path : paths) {
        naming(path, [&] {
            const CurveFile file = read_curve_file(path, options, role.attributes);
            require_same_coordinates(file, findings);
            if (role.require_suitable != nullptr) role.require_suitable(file.curves);
            all.insert(all.end(), file.curves.begin(), file.curves.end());
        });
    }
    return all;
}

/// The first member reads for all.
Curves shared_curves(const Names& paths, const CurveRole& role, const Request& request, const Findings& findings,
                     Team& team) {
    Curves curves;
    if (team.is_first()) curves = read_curves(paths, role, request.reading, findings);
    curves.resize(broadcast(team, curves.size()));
    for (FileCurve& curve : curves) {
        curve = {broadcast(team, curve.points), broadcast(team, curve.kind), broadcast(team, curve.width),
                 broadcast(team, curve.heights), broadcast(team, char(curve.is_hole)) != 0};
    }
    return curves;
}

}  // namespace

GriddingInput read_side_inputs(const Request& request, const Findings& findings, Team& team) {
    GriddingInput input;
    if (!request.at.empty()) {
        Points<double>& sites = input.sites.emplace();
        if (team.is_first()) sites = read_sites(request.at, request.reading, findings, input.warnings);
        sites = broadcast(team, std::move(sites));
    }
    if (!request.faults.empty()) input.curves = shared_curves(request.faults, as_faults, request, findings, team);
    for (FileCurve& line : shared_curves(request.through, as_surveyed, request, findings, team))
        input.through.push_back({std::move(line.points), std::move(line.heights)});
    for (FileCurve& ring : shared_curves(request.clip, as_boundary, request, findings, team)) {
        const bool is_hole = ring.is_hole && !input.clip.empty();
        (is_hole ? input.clip.back().holes.emplace_back() : input.clip.emplace_back().outline) = std::move(ring.points);
    }
    return input;
}

void prepare_measuring(Findings& findings, const Request& request, Team& team) {
    findings.extent = extent_of(findings, covered_samples(findings, request, team));
    Curves curves = shared_curves(request.measure, as_faults, request, findings, team);
    if (curves.empty()) throw DataError("--measure holds no curves");
    std::vector<Chain<double>>& chains = findings.to_measure.emplace();
    for (FileCurve& curve : curves) {
        Points<double> points = on_map(std::move(curve.points), findings.map);
        const bool is_ring = points.size() > 3 && points.front() == points.back();
        chains.push_back({std::move(points), is_ring ? Closure::closed : Closure::open});
    }
}

}  // namespace faultline::cli
