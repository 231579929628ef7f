#include "output/gis_files.hpp"

#include "errors.hpp"
#include "output/companions.hpp"
#include "system/paths.hpp"
#include "text.hpp"

#include <fstream>

namespace faultline::cli {
namespace {

void require_definition(const Crs& crs, const std::string& path) {
    if (crs.wkt.empty() && !crs.name.empty()) refuse_write(path, "GDAL has no definition of " + whole_name(crs));
}

bool is_database(const std::string& path) {
    constexpr std::string_view signature = "SQLite format 3";
    std::string start(signature.size(), '\0');
    return is_file(path) && std::ifstream(path_of(path), std::ios::binary).read(start.data(), signature.size()) &&
           start == signature;
}

/// The layer goes into a copy, so that a failure leaves the user's own layers as they were.
OutputFile amended_geopackage(const std::string& path, const Layer& layer, const Crs& crs, Names& warnings) {
    return {path, {}, [path, layer, crs, &warnings](const std::filesystem::path& draft) {
                std::error_code error;
                std::filesystem::copy_file(path_of(path), draft, error);
                if (error) throw DataError(error.message());
                Names doubts;
                require_gdal("a GeoPackage").add_to_geopackage(draft, layer, crs, doubts);
                add_warnings(path, doubts, warnings);
            }};
}

/// A drawing would take a polygon for a hatch, which is flat.
Layer rings_as_lines(const Layer& polygons) {
    Layer lines{polygons.name, Geometry::line_with_z, polygons.fields, {}};
    for (const Feature& polygon : polygons.features) {
        lines.features.push_back({polygon.attributes, polygon.vertices, polygon.group});
        for (const Polyline& hole : polygon.holes) lines.features.push_back({polygon.attributes, hole, "hole"});
    }
    return lines;
}

}  // namespace

bool needs_gdal(Format format) {
    return format == Format::geopackage || format == Format::shapefile || format == Format::dxf ||
           format == Format::geotiff || format == Format::netcdf;
}

Crs grid_crs(const Crs& crs) {
    const bool is_bare = crs.kind == Crs::Kind::geographic && crs.wkt.empty() && crs.name.empty();
    if (!is_bare || find_gdal() == nullptr) return crs;
    Crs placed = find_gdal()->crs_named("EPSG:4326");
    placed.heights = crs.heights;
    return placed;
}

void add_warnings(const std::string& path, const Names& doubts, Names& warnings) {
    for (const std::string& doubt : doubts) warnings.push_back((path + ": ").append(doubt));
}

std::vector<OutputFile> gis_files(const Output& output, const Layer& layer, const Crs& crs, Names& warnings) {
    if (output.format == Format::dxf && layer.geometry == Geometry::polygon_with_z)
        return gis_files(output, rings_as_lines(layer), crs, warnings);
    const GisFormat format = output.format == Format::geopackage  ? GisFormat::geopackage
                             : output.format == Format::shapefile ? GisFormat::shapefile
                                                                  : GisFormat::dxf;
    if (format != GisFormat::dxf) require_definition(crs, output.path);
    const std::vector<std::string> paths = files_affected_by(output);
    if (format == GisFormat::geopackage && is_database(output.path)) {
        return {amended_geopackage(output.path, layer, crs, warnings)};
    }
    Names doubts;
    const FileParts parts = require_gdal("writing " + output.path).encode(layer, format, crs, doubts);
    add_warnings(output.path, doubts, warnings);
    std::vector<OutputFile> files;
    for (const std::string& path : paths) {
        const auto part = parts.find(extension_of(path));
        files.push_back({path, part == parts.end() ? Writer() : writer_of(part->second)});
    }
    if (!files.front().write) refuse_write(output.path, "GDAL made no such file");
    return files;
}

std::vector<OutputFile> gis_files(const Output& output, const Raster& raster, const Crs& crs, Names& warnings) {
    require_definition(crs, output.path);
    const Gdal& gdal = require_gdal("writing " + output.path);
    if (output.format == Format::netcdf) {
        const Maker make = [&gdal, &raster, crs, path = output.path, &warnings](const std::filesystem::path& draft) {
            Names doubts;
            gdal.write_netcdf(draft, raster, crs, doubts);
            add_warnings(path, doubts, warnings);
        };
        return replacing(output, {output.path, {}, make});
    }
    Names doubts;
    FileParts parts = gdal.encode_geotiff(raster, crs, doubts);
    add_warnings(output.path, doubts, warnings);
    std::vector<OutputFile> files = replacing(output, {output.path, writer_of(std::move(parts[".tif"]))});
    for (OutputFile& file : files) {
        // GDAL puts a system there if the keys of GeoTIFF cannot hold it.
        const bool is_note = extension_of(file.path) == ".xml" &&
                             is_same_place(with_extension(with_extension(file.path, ""), ""), output.path);
        if (is_note && parts.count(".xml") > 0) file.write = writer_of(parts[".xml"]);
    }
    return files;
}

}  // namespace faultline::cli
