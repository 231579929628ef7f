#include "output/formats.hpp"

#include "errors.hpp"
#include "system/paths.hpp"
#include "text.hpp"

#include <array>

namespace faultline::cli {
namespace {

struct Extension {
    std::string_view text;
    Format format;
};

constexpr std::array<Extension, 17> extensions{{{".geojson", Format::geojson},
                                                {".csv", Format::csv},
                                                {".bln", Format::bln},
                                                {".gmt", Format::gmt},
                                                {".asc", Format::esri_ascii},
                                                {".tif", Format::geotiff},
                                                {".nc", Format::netcdf},
                                                {".svg", Format::svg},
                                                {".gpkg", Format::geopackage},
                                                {".shp", Format::shapefile},
                                                {".dxf", Format::dxf},
                                                {".irap", Format::irap_text},
                                                {".gri", Format::irap_binary},
                                                {".pol", Format::irap_lines},
                                                {".zmap", Format::zmap_lines},
                                                {".vtp", Format::vtk_xml},
                                                {".vtk", Format::vtk_legacy}}};

bool can_hold(Format format, Content content) {
    if (format == Format::svg && content == Content::surface) return true;
    if (is_gridded(content)) return is_grid(format) || format == Format::csv;
    if (is_grid(format)) return false;
    if (format == Format::gmt || format == Format::svg) return content == Content::faults;
    return (format != Format::bln && !is_horizon_lines(format)) || content != Content::junctions;
}

}  // namespace

std::string extensions_for(Content content) {
    std::string list;
    for (const Extension& extension : extensions) {
        if (!can_hold(extension.format, content)) continue;
        if (!list.empty()) list += ", ";
        list += extension.text;
    }
    return list.replace(list.rfind(','), 1, " or");
}

Output output_at(const std::string& path, Content content, const std::string& flag) {
    if (content == Content::points || content == Content::spikes) return {path, content, Format::csv};
    std::string text = extension_of(path);
    if (text == ".json") text = ".geojson";
    if (text == ".tiff") text = ".tif";
    if (text == ".fgr") text = ".irap";
    if (text.empty() && is_gridded(content)) text = ".csv";  // as for /dev/stdout
    for (const Extension& extension : extensions) {
        if (extension.text == text && can_hold(extension.format, content)) return {path, content, extension.format};
    }
    throw UsageError(flag + " takes a file that ends in " + extensions_for(content) + ", not " + excerpt(path));
}

}  // namespace faultline::cli
