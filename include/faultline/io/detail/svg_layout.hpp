// Where the plots lie on a page, and the region that they all show.
#pragma once

#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/svg_page.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace faultline {
template <class Scalar>
struct SvgPanel;
}  // namespace faultline

namespace faultline::detail::io {

/// Around each plot, in pixels: for the y axis and the title, and for the colour bar, the x axis and the legend.
inline constexpr Pixel svg_margin_before{92, 40};
inline constexpr Pixel svg_margin_after{120, 52};

/// The longer side of a plot, in pixels: alone on its page, and two to a row.
inline constexpr double single_plot_side = 800, paired_plot_side = 440;

/// The ranges of the points that can be drawn.
struct PlotExtent {
    PlotRange x, y;

    template <class Scalar>
    void include(const Points<Scalar>& points) {
        for (const Point<Scalar>& point : points) {
            if (can_draw(point)) x.include(double(point.x())), y.include(double(point.y()));
        }
    }
};

/// The height of the box around the sites over its width.
template <class Scalar>
std::optional<Scalar> unit_for_square(const Points<Scalar>& sites) {
    PlotExtent extent;
    extent.include(sites);
    const auto unit = Scalar(extent.y.half_length() / extent.x.half_length());
    return std::isnormal(unit) ? std::optional(unit) : std::nullopt;
}

/// The view that shows all panels at equal scale on both axes, in a plot whose longer side is `side` pixels.
template <class Scalar>
Viewport common_view(const std::vector<SvgPanel<Scalar>>& panels, double side) {
    constexpr double padding = 1.03;    // keeps dots off the frame
    constexpr double narrowest = 0.35;  // of the longer side: leaves room for the labels
    PlotExtent extent;
    for (const SvgPanel<Scalar>& panel : panels) {
        extent.include(panel.sites);
        for (const auto& curve : panel.jumps) extent.include(curve);
        for (const auto& curve : panel.creases) extent.include(curve);
    }
    const auto& [x, y] = extent;
    const auto x_unit = double(panels.front().x_unit);
    const double width = x.widened_to(0).half_length() * x_unit;
    const double height = y.widened_to(0).half_length();
    const double longer = (std::max)(width, height);
    const auto pixels = [&](double length) { return std::ceil(side * std::fmax(narrowest, length / longer)); };
    const Pixel size{pixels(width), pixels(height)};
    const double half_per_pixel = longer / side * padding;
    return {{}, size, x.widened_to(half_per_pixel * size.x / x_unit), y.widened_to(half_per_pixel * size.y)};
}

}  // namespace faultline::detail::io
