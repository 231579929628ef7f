#include "output/surface_files.hpp"

#include "gdal/gdal.hpp"
#include "output/gis_files.hpp"
#include "output/surface_picture.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"

#include <faultline/io/detail/format.hpp>

namespace faultline::cli {
namespace {

void write_site_row(std::ostream& out, const Point<double>& site, double value) {
    using detail::io::number_or;
    detail::io::put(out, number_or(site.x(), "nan"), ',', number_or(site.y(), "nan"), ',', number_or(value, "nan"),
                    '\n');
}

void write_surface_table(std::ostream& out, const Gridding& gridding) {
    detail::io::put(out, "x,y,f\n");
    if (const auto& sites = gridding.input.sites) {
        for (std::size_t i = 0; i < sites->size() && out; ++i)
            write_site_row(out, (*sites)[i], gridding.at_sites[Eigen::Index(i)]);
    } else if (const auto& raster = gridding.raster) {
        for (Eigen::Index i = 0; i < raster->grid.rows && out; ++i) {
            for (Eigen::Index j = 0; j < raster->grid.columns; ++j)
                write_site_row(out, raster->grid.node(i, j), raster->values(i, j));
        }
    }
}

/// The usual -9999, or as many nines as take it clear of the values.
double free_code(const Raster::Values& values) {
    double lowest = 0, code = -9999;
    for (const double value : values.reshaped<Eigen::RowMajor>()) lowest = std::fmin(lowest, value);
    while (2 * lowest < code) code = 10 * code - 9;
    return code;
}

void write_esri_ascii(std::ostream& out, const Raster& raster) {
    using detail::io::put;
    const Grid<double>& grid = raster.grid;
    const double width = grid.step.x(), height = -grid.step.y();
    put(out, "ncols ", grid.columns, "\nnrows ", grid.rows, "\nxllcorner ", grid.origin.x() - width / 2, "\nyllcorner ",
        grid.node(grid.rows - 1, 0).y() - height / 2, '\n');
    if (width == height) {
        put(out, "cellsize ", width, '\n');
    } else {
        put(out, "dx ", width, "\ndy ", height, '\n');  // as GDAL and Surfer extend the format
    }
    const std::string code = detail::io::concatenated(free_code(raster.values));
    put(out, "NODATA_value ", code, '\n');
    for (Eigen::Index i = 0; i < grid.rows && out; ++i) {
        for (Eigen::Index j = 0; j < grid.columns; ++j) {
            put(out, detail::io::number_or(raster.values(i, j), code), j + 1 < grid.columns ? ' ' : '\n');
        }
    }
}

/// Degrees that name no system are taken for WGS 84, as in GeoJSON: a raster without one would not be placed at all.
Crs raster_crs(const Crs& crs) {
    const bool is_bare = crs.kind == Crs::Kind::geographic && crs.wkt.empty() && crs.name.empty();
    return is_bare && find_gdal() != nullptr ? find_gdal()->crs_named("EPSG:4326") : crs;
}

std::vector<OutputFile> raster_files(const Output& output, const Request& request, const Raster& raster,
                                     const Crs& crs) {
    std::vector<OutputFile> files;
    for (const std::string& path : files_affected_by(output)) files.push_back({path, {}});
    if (output.format == Format::esri_ascii) {
        files.front().write = [&raster](std::ostream& out) { write_esri_ascii(out, raster); };
        const std::optional<std::string> beside = projection_file(output, request);
        std::error_code ignored;
        if (beside && !crs.wkt.empty()) {
            files.push_back({*beside, writer_of(require_gdal("a .prj").esri_definition(crs))});
        } else if (beside && std::filesystem::is_regular_file(path_of(output.path), ignored)) {
            files.push_back({*beside, {}});  // it would place the new grid in the system of the old one
        }
        return files;
    }
    require_definition(crs, output.path);
    const RasterFormat format = output.format == Format::geotiff ? RasterFormat::geotiff : RasterFormat::netcdf;
    files.front().write = writer_of(require_gdal("writing " + output.path).encode(raster, format, crs));
    return files;
}

}  // namespace

std::optional<std::string> projection_file(const Output& output, const Request& request) {
    if (output.format != Format::esri_ascii) return std::nullopt;
    const std::string beside = with_extension(output.path, ".prj");
    std::vector<std::string> taken = files_of_inputs(request.inputs);
    for (const Output& other : request.outputs) {
        for (const std::string& file : files_affected_by(other)) taken.push_back(file);
    }
    const auto in_full = [](const std::string& file) { return os::absolute_path(path_of(file)).lexically_normal(); };
    const auto is_it = [&](const std::string& file) { return os::is_same_name(in_full(file), in_full(beside)); };
    return std::any_of(taken.begin(), taken.end(), is_it) ? std::nullopt : std::optional(beside);
}

std::vector<OutputFile> surface_files(const Output& output, const Request& request, const Findings& findings) {
    const Gridding& gridding = findings.gridding;
    if (output.format == Format::svg && gridding.picture) {
        return {{output.path, [&, &picture = *gridding.picture](std::ostream& out) {
                     write_surface_picture(out, picture, request, findings);
                 }}};
    }
    if (output.format == Format::csv || !gridding.raster) {
        return {{output.path, [&](std::ostream& out) { write_surface_table(out, gridding); }}};
    }
    return raster_files(output, request, *gridding.raster, raster_crs(findings.table.crs));
}

}  // namespace faultline::cli
