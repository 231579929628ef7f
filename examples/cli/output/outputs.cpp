#include "output/outputs.hpp"

#include "output/features.hpp"
#include "output/gis_files.hpp"
#include "output/horizon_lines.hpp"
#include "output/input_coordinates.hpp"
#include "output/layer_text.hpp"
#include "output/pictures.hpp"
#include "output/put.hpp"
#include "output/surface_files.hpp"
#include "output/vtk.hpp"
#include "text.hpp"

#include <faultline/io/bln.hpp>
#include <faultline/io/csv.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/io/gmt.hpp>

#include <algorithm>

namespace faultline::cli {
namespace {

/// Empty if one EPSG code says it all.
std::string definition_for_gmt(const Crs& crs) {
    const std::string name = whole_name(crs);
    const bool has_code = is_named_whole(crs) && starts_with(name, "EPSG:") && name.find('+') == npos;
    return has_code || crs.wkt.empty() ? "" : require_gdal("writing a reference system").whole_definition(crs);
}

void write_points(std::ostream& out, const Spool<Sample>& samples, const Result<double>& result) {
    put(out, "x,y,f,indicator,flagged\n");
    std::size_t row = 0;
    samples.all_of([&](const Sample& sample) {
        put(out, sample.x, ',', sample.y, ',', sample.f, ',', exact_or(result.indicator.at(row), "nan"), ',',
            result.flags.at(row) == SampleFlag::flagged ? "1\n" : "0\n");
        ++row;
        return out.good();
    });
}

void write_spikes(std::ostream& out, const Samples& spikes) {
    put(out, "x,y,f\n");
    for (const Sample& spike : spikes) put(out, spike.x, ',', spike.y, ',', spike.f, '\n');
}

/// In the formats that the library writes.
void write_faults(std::ostream& out, Format format, const Request& request, const Findings& findings) {
    if (format == Format::svg) return write_fault_picture(out, request, findings);
    OutputCoordinates<double> coordinates = input_coordinates(findings);
    if (format == Format::gmt) coordinates.wkt = definition_for_gmt(findings.table.crs);
    if (format == Format::csv) return write_csv(out, findings.result, coordinates);
    if (format == Format::bln) return write_bln(out, findings.result, coordinates);
    if (format == Format::gmt) return write_gmt(out, findings.result, coordinates);
    write_geojson(out, findings.result, coordinates);
}

/// A fitted side may pass its own samples a little, but nothing lies below the lowest ground or above the highest roof.
Layer within_heights(Layer layer, const Findings& findings) {
    if (findings.result.period) return layer;
    const auto hold = [&range = findings.heights](Polyline& line) {
        for (Vertex& vertex : line) vertex.z = (std::min)((std::max)(vertex.z, range.low), range.high);
    };
    for (Feature& feature : layer.features) {
        hold(feature.vertices);
        for (Polyline& hole : feature.holes) hold(hole);
    }
    return layer;
}

Layer layer_of(const Output& output, const Findings& findings) {
    const Content content = output.content;
    const OutputCoordinates<double> coordinates = input_coordinates(findings);
    if (content == Content::breaklines) return within_heights(breakline_layer(findings.result, coordinates), findings);
    if (content == Content::polygons) return within_heights(polygon_layer(findings.result, coordinates), findings);
    if (content == Content::contours && findings.gridding.contours) {
        const bool has_attributes =
            output.format != Format::dxf && output.format != Format::bln && !is_horizon_lines(output.format);
        return contour_layer(*findings.gridding.contours, has_attributes ? Geometry::line : Geometry::line_with_z,
                             coordinates);
    }
    if (content == Content::junctions) return junction_layer(findings.result, coordinates);
    return fault_layer(findings.result, is_horizon_lines(output.format) ? Geometry::line_with_z : Geometry::line,
                       coordinates);
}

void write_text(std::ostream& out, const Output& output, const Request& request, const Findings& findings) {
    if (output.content == Content::faults) return write_faults(out, output.format, request, findings);
    if (output.content == Content::points) return write_points(out, findings.table.samples, findings.result);
    if (output.content == Content::spikes) return write_spikes(out, findings.spikes);
    const Layer layer = layer_of(output, findings);
    if (output.format == Format::csv) return write_layer_csv(out, layer);
    if (output.format == Format::bln) return write_layer_bln(out, layer);
    write_layer_geojson(out, layer, whole_name(findings.table.crs));
}

Names horizon_line_doubts(const Output& output, const Layer& layer) {
    bool has_crease = false, lacks_z = false;
    for_each_line(layer, [&](const Feature& feature, const Polyline& line) {
        has_crease |= output.content == Content::faults && feature.group == "crease";
        lacks_z |= std::any_of(line.begin(), line.end(), [](const Vertex& vertex) { return !std::isfinite(vertex.z); });
    });
    Names doubts;
    if (has_crease) doubts.emplace_back("the format does not tell creases from jumps");
    if (lacks_z && output.format == Format::irap_lines) doubts.emplace_back("z is 0 where a side was not measured");
    return doubts;
}

/// In Irap, ZMAP+ or VTK.
OutputFile exchange_file(const Output& output, Layer layer, Names& warnings) {
    if (is_horizon_lines(output.format)) add_warnings(output.path, horizon_line_doubts(output, layer), warnings);
    const auto write = output.format == Format::irap_lines   ? write_irap_lines
                       : output.format == Format::zmap_lines ? write_zmap_lines
                       : output.format == Format::vtk_xml    ? write_vtk_xml
                                                             : write_vtk_legacy;
    return {output.path, [write, layer = std::move(layer)](std::ostream& out) { write(out, layer); }};
}

}  // namespace

std::vector<OutputFile> files_for(const Output& output, const Request& request, const Findings& findings,
                                  Names& warnings) {
    if (is_gridded(output.content)) return surface_files(output, request, findings, warnings);
    if (needs_gdal(output.format)) return gis_files(output, layer_of(output, findings), findings.table.crs, warnings);
    if (is_horizon_lines(output.format) || is_vtk(output.format))
        return {exchange_file(output, layer_of(output, findings), warnings)};
    return {{output.path, [&, output](std::ostream& out) { write_text(out, output, request, findings); }}};
}

}  // namespace faultline::cli
