#include "output/surface_files.hpp"

#include "errors.hpp"
#include "output/companions.hpp"
#include "output/gis_files.hpp"
#include "output/irap_grid.hpp"
#include "output/pictures.hpp"
#include "output/put.hpp"

namespace faultline::cli {
namespace {

void write_site_row(std::ostream& out, const Point<double>& site, double value) {
    put(out, exact_or(site.x(), "nan"), ',', exact_or(site.y(), "nan"), ',', exact_or(value, "nan"), '\n');
}

void write_surface_table(std::ostream& out, const std::optional<Points<double>>& sites, const Gridded& values) {
    put(out, "x,y,f\n");
    if (sites) {
        for (std::size_t i = 0; i < sites->size() && out; ++i)
            write_site_row(out, (*sites)[i], values.at_sites[Eigen::Index(i)]);
    } else if (const auto& raster = values.raster) {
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
    const Grid<double>& grid = raster.grid;
    const double width = grid.step.x(), height = -grid.step.y();
    put(out, "ncols ", grid.columns, "\nnrows ", grid.rows, "\nxllcorner ", grid.origin.x() - width / 2, "\nyllcorner ",
        grid.node(grid.rows - 1, 0).y() - height / 2, '\n');
    if (width == height) {
        put(out, "cellsize ", width, '\n');
    } else {
        put(out, "dx ", width, "\ndy ", height, '\n');  // as GDAL and Surfer extend the format
    }
    const std::string code = exact(free_code(raster.values));
    put(out, "NODATA_value ", code, '\n');
    for (Eigen::Index i = 0; i < grid.rows && out; ++i) {
        for (Eigen::Index j = 0; j < grid.columns; ++j) {
            put(out, exact_or(raster.values(i, j), code), j + 1 < grid.columns ? ' ' : '\n');
        }
    }
}

std::vector<OutputFile> irap_files(const Output& output, const Raster& raster, Names& warnings) {
    const IrapEncoding encoding = output.format == Format::irap_text ? IrapEncoding::text : IrapEncoding::binary;
    add_warnings(output.path, naming(output.path, [&] { return irap_grid_doubts(raster, encoding); }), warnings);
    return replacing(output,
                     {output.path, [&raster, encoding](std::ostream& out) { write_irap_grid(out, raster, encoding); }});
}

}  // namespace

std::vector<OutputFile> surface_files(const Output& output, const Request& request, const Findings& findings,
                                      Names& warnings) {
    const Gridding& gridding = findings.gridding;
    const Gridded& values = output.content == Content::surface ? gridding.surface : gridding.error;
    if (output.format == Format::svg && gridding.picture) {
        return {{output.path, [&, &picture = *gridding.picture](std::ostream& out) {
                     write_surface_picture(out, picture, request, findings);
                 }}};
    }
    if (output.format == Format::csv || !values.raster) {
        return {{output.path, [&](std::ostream& out) { write_surface_table(out, gridding.input.sites, values); }}};
    }
    const Raster& raster = *values.raster;
    if (needs_gdal(output.format)) return gis_files(output, raster, grid_crs(findings.table.crs), warnings);
    if (output.format != Format::esri_ascii) return irap_files(output, raster, warnings);
    return replacing(output, {output.path, [&raster](std::ostream& out) { write_esri_ascii(out, raster); }});
}

}  // namespace faultline::cli
