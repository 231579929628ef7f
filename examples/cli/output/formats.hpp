// What can be written, and in which formats.
#pragma once

#include <string>

namespace faultline::cli {

/// `points` and `spikes` are tables of samples.
enum class Content { faults, breaklines, polygons, junctions, points, spikes, surface, surface_error, contours };

constexpr bool is_gridded(Content content) { return content == Content::surface || content == Content::surface_error; }

enum class Format {
    geojson,
    csv,
    bln,
    gmt,
    svg,
    geopackage,
    shapefile,
    dxf,
    esri_ascii,
    geotiff,
    netcdf,
    irap_text,
    irap_binary,
    irap_lines,
    zmap_lines,
    vtk_xml,
    vtk_legacy
};

constexpr bool is_grid(Format format) {
    return format == Format::esri_ascii || format == Format::geotiff || format == Format::netcdf ||
           format == Format::irap_text || format == Format::irap_binary;
}

/// Lines in 3-D without attributes, as horizons are exchanged.
constexpr bool is_horizon_lines(Format format) { return format == Format::irap_lines || format == Format::zmap_lines; }

constexpr bool is_vtk(Format format) { return format == Format::vtk_xml || format == Format::vtk_legacy; }

struct Output {
    std::string path;
    Content content = Content::faults;
    Format format = Format::geojson;
};

/// The extensions that `content` can be written with, as ".geojson, .csv or .dxf".
std::string extensions_for(Content content);

/// The output in the format of its extension. Throws UsageError, which names `flag`, if there is none such.
Output output_at(const std::string& path, Content content, const std::string& flag);

}  // namespace faultline::cli
