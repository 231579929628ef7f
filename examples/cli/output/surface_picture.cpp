#include "output/surface_picture.hpp"

#include "output/map_frame.hpp"
#include "text.hpp"

#include <faultline/io/surface_svg.hpp>

namespace faultline::cli {
namespace {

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
