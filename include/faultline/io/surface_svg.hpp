// A surface as a shaded map in SVG.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/io/detail/svg_layout.hpp>
#include <faultline/io/detail/svg_raster.hpp>
#include <faultline/io/svg.hpp>
#include <faultline/surface.hpp>

#include <cmath>
#include <cstddef>
#include <ostream>
#include <utility>
#include <vector>

namespace faultline {

namespace detail::io {

template <class Scalar>
Viewport lone_view(const SvgPanel<Scalar>& panel) {
    require_positive("x_unit", panel.x_unit);
    Viewport view = common_view<Scalar>({panel}, single_plot_side);
    view.corner = svg_margin_before;
    return view;
}

}  // namespace detail::io

/// The points at which write_surface_svg needs the surface. They cover the region that write_svg shows of the panel.
template <class Scalar>
[[nodiscard]] Grid<Scalar> surface_svg_grid(const SvgPanel<Scalar>& panel) {
    const detail::io::Viewport view = detail::io::lone_view(panel);
    const detail::io::PageGrid squares(view, detail::io::finest_square);
    const double across = 2 * squares.square * (view.x.half_length() / view.size.x);
    const double down = -2 * squares.square * (view.y.half_length() / view.size.y);
    return {{Scalar(view.x.low + across / 2), Scalar(view.y.high + down / 2)},
            {Scalar(across), Scalar(down)},
            Eigen::Index(squares.columns),
            Eigen::Index(squares.rows)};
}

/// Draws `raster`, which is on surface_svg_grid(panel), with the title and the labels of the panel. Its curves are left
/// out, as they would hide how sharp the surface is. The colours span the finite `values`, such as those of the
/// samples: anything with size() and [], of which at most 100,000 are read.
template <class Scalar, class Values>
void write_surface_svg(std::ostream& out, const SvgPanel<Scalar>& panel, const typename Surface<Scalar>::Raster& raster,
                       const Values& values) {
    namespace page = detail::io;
    const page::Viewport view = page::lone_view(panel);
    const page::PageGrid squares(view, page::finest_square);
    if (std::size_t(raster.rows()) != squares.rows || std::size_t(raster.cols()) != squares.columns) {
        detail::refuse("raster must have the ", squares.rows, " rows and ", squares.columns,
                       " columns of surface_svg_grid, but has ", raster.rows(), " and ", raster.cols());
    }
    constexpr std::size_t most_values = 100000;
    std::vector<double> some;
    detail::for_some_indices(std::size_t(values.size()), most_values, [&](std::size_t i) {
        if (const auto value = double(values[decltype(values.size())(i)]); std::isfinite(value)) some.push_back(value);
    });
    const page::PlotRange range = page::colour_range(std::move(some));

    page::open_page(out, {view.corner.x + view.size.x + page::svg_margin_after.x,
                          view.corner.y + view.size.y + page::svg_margin_after.y});
    page::draw_title(out, view, panel.title);
    page::draw_squares(out, squares, page::lit_squares(raster, range));
    page::draw_axes(out, view, panel.x_label, panel.y_label);
    page::draw_colour_bar(out, view, range, panel.value_label);
    page::put(out, "</svg>\n");
}

}  // namespace faultline
