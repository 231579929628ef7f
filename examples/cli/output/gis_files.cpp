#include "output/gis_files.hpp"

#include "system/paths.hpp"
#include "text.hpp"

#include <array>

namespace faultline::cli {
namespace {

/// Those that a new Shapefile does not have are removed, since a GIS would apply them to it.
/// Readers try an extension in small letters first.
constexpr std::array<const char*, 8> shapefile_companions{".shx", ".dbf", ".prj", ".cpg",
                                                          ".qpj", ".qix", ".sbn", ".sbx"};

}  // namespace

bool needs_gdal(Format format) {
    return format == Format::geopackage || format == Format::shapefile || format == Format::dxf ||
           format == Format::geotiff || format == Format::netcdf;
}

std::vector<std::string> files_affected_by(const Output& output) {
    if (needs_gdal(output.format)) require_gdal("writing " + output.path);
    std::vector<std::string> files{output.path};
    if (output.format == Format::shapefile) {
        for (const char* extension : shapefile_companions) files.push_back(with_extension(output.path, extension));
    }
    if (is_grid(output.format)) {
        // A GIS would show the statistics and the overviews of the old grid.
        for (const char* suffix : {".aux.xml", ".ovr"}) files.push_back(output.path + suffix);
    }
    if (output.format == Format::geopackage) {
        // SQLite would play the old file's journal into the new one.
        for (const char* suffix : {"-wal", "-journal"}) {
            std::error_code absent;
            if (std::filesystem::file_size(path_of(output.path + suffix), absent) == 0 || absent) continue;
            refuse_write(output.path,
                         "it is in use, as " + output.path + suffix + " shows; close it, or choose another name");
        }
    }
    return files;
}

std::vector<std::string> files_of_inputs(const std::vector<std::string>& inputs) {
    std::vector<std::string> files = inputs;
    for (const std::string& input : inputs) {
        const std::string own = extension_of(input);
        if (is_one_of(own, {".shp", ".dbf", ".asc", ".bil", ".bip", ".bsq", ".flt", ".sdat"})) {
            for (const char* extension : {".prj", ".hdr"}) files.push_back(with_extension(input, extension));
        }
        if (is_one_of(own, {".shp", ".dbf"})) {
            for (const char* extension : {".shp", ".shx", ".dbf"}) files.push_back(with_extension(input, extension));
        }
    }
    return files;
}

void require_definition(const Crs& crs, const std::string& path) {
    if (crs.wkt.empty() && !crs.name.empty()) refuse_write(path, "GDAL has no definition of " + crs.name);
}

std::vector<OutputFile> gis_files(const Output& output, const Layer& layer, const Crs& crs) {
    const GisFormat format = output.format == Format::geopackage  ? GisFormat::geopackage
                             : output.format == Format::shapefile ? GisFormat::shapefile
                                                                  : GisFormat::dxf;
    if (format != GisFormat::dxf) require_definition(crs, output.path);
    const FileParts parts = require_gdal("writing " + output.path).encode(layer, format, crs);
    std::vector<OutputFile> files;
    for (const std::string& path : files_affected_by(output)) {
        const auto part = parts.find(extension_of(path));
        files.push_back({path, part == parts.end() ? Writer() : writer_of(part->second)});
    }
    if (!files.front().write) refuse_write(output.path, "GDAL made no such file");
    return files;
}

}  // namespace faultline::cli
