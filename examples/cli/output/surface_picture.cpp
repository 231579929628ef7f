#include "output/surface_picture.hpp"

#include "output/map_frame.hpp"
#include "text.hpp"

#include <faultline/io/detail/svg_layout.hpp>
#include <faultline/io/detail/svg_surface.hpp>
#include <faultline/io/svg.hpp>

namespace faultline::cli {
namespace {

namespace page = detail::io;

/// The rise from one square to the next, rightwards and down the page, as a share of the colour bar.
std::vector<detail::Vec> rises_of(const Raster::Values& values, const page::PlotRange& range) {
    const auto rise = [&](double before, double here, double after) {
        const double from = range.share(std::isnan(before) ? here : before),
                     to = range.share(std::isnan(after) ? here : after);
        return std::isfinite(to - from) ? (to - from) / (std::isnan(before + after) ? 1 : 2) : 0;
    };
    const auto at = [&](Eigen::Index i, Eigen::Index j) {
        return i >= 0 && i < values.rows() && j >= 0 && j < values.cols() ? values(i, j) : NAN;
    };
    std::vector<detail::Vec> rises;
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
        for (Eigen::Index j = 0; j < values.cols(); ++j) {
            rises.emplace_back(rise(at(i, j - 1), at(i, j), at(i, j + 1)), rise(at(i - 1, j), at(i, j), at(i + 1, j)));
        }
    }
    return rises;
}

page::SquareColours lit_squares(const Raster::Values& values, const page::PlotRange& range) {
    constexpr double usual_rises = 5;  // in median rises, that which gets half the shade: ordinary ground gets a little
    constexpr double least_rise = 0.004;  // one and a half colour bars across the page: level ground has no median
    const std::vector<detail::Vec> rises = rises_of(values, range);
    std::vector<double> sizes;
    for (std::size_t k = 0; k < rises.size(); ++k) {
        if (!std::isnan(values.data()[k])) sizes.push_back(rises[k].norm());
    }
    const double half_shade = (std::max)(usual_rises * detail::median_in_place(sizes), least_rise);
    page::SquareColours colours(rises.size());
    for (std::size_t k = 0; k < rises.size(); ++k) {
        if (std::isnan(values.data()[k])) continue;
        colours[k] = page::shaded(page::rgb_of_level(page::colour_level(values.data()[k], range)),
                                  rises[k] / (rises[k].norm() + half_shade));
    }
    return colours;
}

page::Viewport view_of(SvgPanel<double> panel, const Extent& extent) {
    panel.sites = {{extent.x.low, extent.y.low}, {extent.x.high, extent.y.high}};
    page::Viewport view = page::common_view<double>({panel}, page::single_plot_side);
    view.corner = page::svg_margin_before;
    return view;
}

}  // namespace

Grid<double> picture_grid(const Request& request, const Findings& findings) {
    const page::Viewport view = view_of(map_frame(request, findings), findings.extent);
    const page::PageGrid squares(view, page::finest_square);
    const Point<double> step(2 * squares.square * (view.x.half_length() / view.size.x),
                             -2 * squares.square * (view.y.half_length() / view.size.y));
    return {{view.x.low + step.x() / 2, view.y.high + step.y() / 2},
            step,
            Eigen::Index(squares.columns),
            Eigen::Index(squares.rows)};
}

void write_surface_picture(std::ostream& out, const Raster& raster, const Request& request, const Findings& findings) {
    const auto& given = findings.gridding.input.curves;
    SvgPanel<double> panel = map_frame(request, findings);
    panel.title += "the surface with " + count_of(given ? given->size() : findings.result.faults.size(), "fault");
    const page::Viewport view = view_of(panel, findings.extent);
    const page::PageGrid squares(view, page::finest_square);
    // From the samples, so that the pictures of one survey share their colours.
    constexpr std::size_t most_values = 100000;
    const Spool<Sample>& samples = findings.drawn();
    std::vector<double> values;
    detail::for_some_indices(samples.size(), most_values, [&](std::size_t i) {
        const double value = samples[i].f;
        if (!std::isnan(value) && (findings.thinned || findings.result.flags.at(i) != SampleFlag::spike))
            values.push_back(value);
    });
    const page::PlotRange range = page::colour_range(std::move(values));

    page::open_page(out, {view.corner.x + view.size.x + page::svg_margin_after.x,
                          view.corner.y + view.size.y + page::svg_margin_after.y});
    page::draw_title(out, view, panel.title);
    page::draw_squares(out, squares, lit_squares(raster.values, range));
    page::draw_axes(out, view, panel.x_label, panel.y_label);
    page::draw_colour_bar(out, view, range, panel.value_label);
    page::put(out, "</svg>\n");
}

}  // namespace faultline::cli
