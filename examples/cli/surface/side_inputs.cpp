#include "surface/side_inputs.hpp"

#include "errors.hpp"
#include "input/formats.hpp"
#include "input/read_input.hpp"
#include "input/streams.hpp"
#include "reader/sites.hpp"
#include "reader/whole_text.hpp"
#include "system/paths.hpp"
#include "team/sharing.hpp"
#include "text.hpp"

#include <filesystem>

namespace faultline::cli {
namespace {

/// Returns read(stream, format, extension).
template <class Read>
auto read_side_input(const std::string& path, const Read& read) {
    return naming(path, [&] {
        const std::string extension = extension_of(extension_of(path) == ".gz" ? with_extension(path, "") : path);
        std::ifstream file = open_local_file(path);
        PeekStream stream(bytes_of(file));
        return read(stream, identify(stream.start(), extension), extension);
    });
}

bool is_read_as_text(const InputFormat& format) {
    return format.reader == Reader::table || format.reader == Reader::gzip;
}

void require_same_system(const std::string& things, const std::string& crs, const Findings& findings) {
    const std::string& own = findings.table.crs.name;
    if (!crs.empty() && !own.empty() && crs != own)
        throw DataError("the " + things + " are in " + crs + ", and the samples in " + own +
                        "; nothing is reprojected");
}

void require_same_coordinates(const CurveFile& file, const Findings& findings) {
    require_same_system("curves", file.crs, findings);
    const Extent& samples = findings.extent;
    Extent curves;
    for (const SurfaceCurve<double>& curve : file.curves) {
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

Points<double> read_sites(const std::string& path, const ReadOptions& options, const Findings& findings) {
    return read_side_input(path, [&](std::istream& in, const InputFormat& format, const std::string&) {
        if (is_read_as_text(format)) return parse_sites(whole_text(in), options);
        Points<double> sites;
        ReadOptions plain;
        plain.scratch = options.scratch;
        const Table table =
            std::filesystem::is_regular_file(path_of(path)) ? read_file(path, plain) : read_stream(in, plain);
        require_same_system("sites", table.crs.name, findings);
        table.samples.for_each([&](const Sample& sample) { sites.emplace_back(sample.x, sample.y); });
        return sites;
    });
}

Curves read_curves(const std::vector<std::string>& paths, const ReadOptions& options, const Findings& findings) {
    Curves all;
    for (const std::string& path : paths) {
        read_side_input(path, [&](std::istream& in, const InputFormat& format, const std::string& extension) {
            if (!is_read_as_text(format) && format.extension != ".geojson") {
                throw DataError(
                    "this is " + std::string(format.description) +
                    ", and --faults reads GeoJSON, CSV, BLN or GMT: save it as GeoJSON, or convert it with ogr2ogr");
            }
            const CurveFile file = parse_curves(whole_text(in), extension, options);
            require_same_coordinates(file, findings);
            all.insert(all.end(), file.curves.begin(), file.curves.end());
        });
    }
    return all;
}

/// Eigen's points cannot be packed as they are.
Points<double> shared_points(const Points<double>& points, detail::Team& team) {
    const std::vector<detail::Vec> plain = from_first(team, std::vector<detail::Vec>(points.begin(), points.end()));
    return {plain.begin(), plain.end()};
}

void share_curves(Curves& curves, detail::Team& team) {
    curves.resize(from_first(team, curves.size()));
    for (SurfaceCurve<double>& curve : curves) {
        curve = {shared_points(curve.points, team), from_first(team, curve.kind), from_first(team, curve.width)};
    }
}

}  // namespace

GriddingInput read_side_inputs(const Request& request, const Findings& findings, detail::Team& team) {
    GriddingInput input;
    if (!request.at.empty()) {
        Points<double>& sites = input.sites.emplace();
        if (is_first(team)) sites = read_sites(request.at, request.reading, findings);
        if (team.size() > 1) sites = shared_points(sites, team);
    }
    if (!request.faults.empty()) {
        Curves& curves = input.curves.emplace();
        if (is_first(team)) curves = read_curves(request.faults, request.reading, findings);
        share_curves(curves, team);
    }
    return input;
}

}  // namespace faultline::cli
