#include "output/pictures.hpp"

#include "output/input_coordinates.hpp"
#include "system/paths.hpp"
#include "text.hpp"

#include <faultline/io/surface_svg.hpp>
#include <faultline/io/svg.hpp>

namespace faultline::cli {
namespace {

/// A panel with its labels, its scale and the start of its title.
SvgPanel<double> map_frame(const Request& request, const Findings& findings) {
    constexpr double least_unit = 0.02;  // a degree from the pole; closer in, no one scale is right anyway
    const auto label = [&layout = findings.table.layout](std::size_t role, const char* otherwise) {
        const std::string name = layout.name_of(layout.columns.at(role));
        return name.empty() ? otherwise : name;
    };
    const auto& map = findings.map;
    SvgPanel<double> panel;
    if (request.inputs.size() > 1) {
        panel.title = count_of(request.inputs.size(), "file") + ": ";
    } else if (request.inputs.front() != standard_input) {
        panel.title = utf8_of(path_of(request.inputs.front()).filename()) + ": ";
    }
    panel.x_label = label(0, map ? "longitude" : "x");
    panel.y_label = label(1, map ? "latitude" : "y");
    panel.value_label = label(first_field, findings.table.layout.fields() == 1 ? "f" : "f1");
    if (map) panel.distance_label += " (m)";
    panel.x_unit = map ? (std::max)(map->longitude_unit(), least_unit) : 1 / findings.result.aspect;
    return panel;
}

/// The corners of the map are its sites.
SvgPanel<double> surface_frame(const Request& request, const Findings& findings) {
    const Extent& extent = findings.extent;
    SvgPanel<double> panel = map_frame(request, findings);
    panel.sites = {{extent.x.low, extent.y.low}, {extent.x.high, extent.y.high}};
    return panel;
}

/// The values of the samples but for spikes, so that the pictures of one survey share their colours.
struct DrawnValues {
    const Findings& findings;

    [[nodiscard]] std::size_t size() const { return findings.drawn().size(); }
    double operator[](std::size_t i) const {
        const double value = findings.drawn()[i].f;
        return findings.thinned || findings.result.flags.at(i) != SampleFlag::spike ? value : NAN;
    }
};

}  // namespace

void write_fault_picture(std::ostream& out, const Request& request, const Findings& findings) {
    const std::optional<LocalMap>& map = findings.map;
    const Result<double>& result = findings.result;
    std::vector<SvgPanel<double>> panels{map_frame(request, findings)};
    SvgPanel<double>& panel = panels.front();
    panel.title += count_of(result.faults.size(), "fault") + " in " + count_of(findings.samples, "sample");
    findings.drawn().for_each([&](const Sample& sample) {
        panel.sites.emplace_back(map ? longitude_near(sample.x, map->centre().longitude) : sample.x, sample.y);
        panel.values.push_back(sample.f);
    });
    OutputCoordinates<double> coordinates;
    if (map) coordinates.transform = [&](Points<double>& curve) { to_degrees(*findings.map, curve); };
    panel.add_faults(result, coordinates);
    panel.add_profiles(result, request.profiles, coordinates);
    write_svg(out, panels);
}

Grid<double> picture_grid(const Request& request, const Findings& findings) {
    return surface_svg_grid(surface_frame(request, findings));
}

void write_surface_picture(std::ostream& out, const Raster& raster, const Request& request, const Findings& findings) {
    const auto& given = findings.gridding.input.curves;
    SvgPanel<double> panel = surface_frame(request, findings);
    panel.title += "the surface with " + count_of(given ? given->size() : findings.result.faults.size(), "fault");
    write_surface_svg(out, panel, raster.values, DrawnValues{findings});
}

}  // namespace faultline::cli
