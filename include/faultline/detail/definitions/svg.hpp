// The page of write_svg: its panels, and the layers of each.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/io/detail/svg_axes.hpp>
#include <faultline/io/detail/svg_bands.hpp>
#include <faultline/io/detail/svg_colours.hpp>
#include <faultline/io/detail/svg_curves.hpp>
#include <faultline/io/detail/svg_layout.hpp>
#include <faultline/io/detail/svg_legend.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/svg_numbers.hpp>
#include <faultline/io/detail/svg_profiles.hpp>
#include <faultline/io/detail/svg_surface.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/io/svg.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace faultline {

namespace detail::io {

/// The jumps and then the creases.
template <class Scalar>
std::vector<PageCurve> page_curves(const SvgPanel<Scalar>& panel, const Viewport& view) {
    std::vector<PageCurve> curves;
    for (const FaultKind kind : {FaultKind::jump, FaultKind::crease}) {
        const std::vector<Points<Scalar>>& given = kind == FaultKind::jump ? panel.jumps : panel.creases;
        const std::size_t start = curves.size();
        for (const Points<Scalar>& vertices : given) {
            PageCurve& curve = curves.emplace_back();
            curve.kind = kind;
            for (const Point<Scalar>& vertex : vertices) curve.vertices.push_back(pixel_of(vertex, view));
        }
        for (const FaultNote<Scalar>& note : panel.fault_notes) {
            if (note.kind != kind || note.index >= given.size()) continue;
            const Points<Scalar>& vertices = given[note.index];
            if (vertices.empty() || vertices.front() != note.first || vertices.back() != note.last) continue;
            PageCurve& curve = curves[start + note.index];
            curve.number = note.number;
            if (note.shares.size() == vertices.size()) curve.shares = note.shares;
            if (kind == FaultKind::jump && std::isfinite(double(note.jump))) curve.jump = std::abs(double(note.jump));
        }
    }
    return curves;
}

template <class Scalar>
void draw_panel(std::ostream& out, const SvgPanel<Scalar>& panel, const Viewport& view) {
    draw_title(out, view, panel.title);
    const std::vector<Dot> dots = visible_dots(panel.sites, panel.values, view);
    std::vector<double> shown(dots.size());
    std::transform(dots.begin(), dots.end(), shown.begin(), [](const Dot& dot) { return dot.value; });
    const PlotRange range = colour_range(std::move(shown));
    std::vector<PageCurve> curves = page_curves(panel, view);
    Bands bands;
    for (const PageCurve& curve : curves) {
        if (!curve.shares.empty()) bands.add(curve.vertices, curve.shares);
    }
    thin_curves(curves);
    const LineWeights weights(curves);

    put(out, "<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
    if (panel.values.empty()) {
        draw_plain_dots(out, dots);
    } else {
        draw_surface(out, dots, range, view);
    }
    bands.draw(out);
    draw_curves(out, curves, weights);
    put(out, "</g>\n");
    draw_badges(out, place_badges(curves, view));
    draw_axes(out, view, panel.x_label, panel.y_label);

    // The legend is under the colour bar, which gives way to the entries that the margin cannot hold.
    constexpr double entries_in_margin = 2;
    constexpr double legend_drop = 24, band_width = 9;  // pixels
    std::vector<LegendEntry> legend = legend_of(curves, weights);
    if (!bands.empty()) legend.push_back({"95% band", Bands::colour, band_width, Bands::opacity});
    Viewport beside = view;
    beside.size.y -= legend_pitch * (std::max)(double(legend.size()) - entries_in_margin, 0.0);
    if (!panel.values.empty()) draw_colour_bar(out, beside, range, panel.value_label);
    draw_legend(out, {view.corner.x + view.size.x + colour_bar_gap, view.corner.y + beside.size.y + legend_drop},
                legend);

    Viewport below{view.corner, {view.size.x, profile_height}, {}, {}};
    below.corner.y += view.size.y - profile_height;
    for (const ProfilePlot& plot : panel.profile_plots) {
        below.corner.y += profile_pitch;
        draw_profile(out, plot, below, panel.distance_label);
    }
}

template <class Scalar>
void require_drawable(const std::vector<SvgPanel<Scalar>>& panels) {
    if (panels.empty()) refuse("panels must hold at least one, but holds none");
    for (const SvgPanel<Scalar>& panel : panels) {
        require_positive("x_unit", panel.x_unit);
        if (panel.x_unit != panels.front().x_unit) {
            refuse("x_unit must be the same in all panels, but is ", panels.front().x_unit, " and ", panel.x_unit);
        }
        if (!panel.values.empty() && panel.values.size() != panel.sites.size()) {
            refuse("values must have one for each of ", panel.sites.size(), " sites, but has ", panel.values.size());
        }
        for (const auto* curves : {&panel.jumps, &panel.creases}) {
            for (const Points<Scalar>& curve : *curves) {
                if (!std::all_of(curve.begin(), curve.end(), can_draw<Scalar>)) {
                    refuse("jumps and creases must have finite vertices, but one does not");
                }
            }
        }
    }
}

}  // namespace detail::io

template <class Scalar>
void SvgPanel<Scalar>::add_faults(const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates) {
    if (result.aspect != 1) x_unit = detail::io::unit_for_square(sites).value_or(1 / result.aspect);
    std::size_t number = 0;
    for (const Fault<Scalar>& fault : result.faults) {
        auto& curves = fault.kind == FaultKind::jump ? jumps : creases;
        const detail::io::Trace<Scalar> line = detail::io::trace(fault, result.spacing, coordinates);
        curves.push_back(line.vertices);
        fault_notes.push_back(
            {fault.kind, curves.size() - 1, ++number, fault.typical_jump, curves.back().front(), curves.back().back()});
        for (const Scalar deviation : line.uncertainty)
            fault_notes.back().shares.push_back(double(deviation / fault.length()));
    }
}

template <class Scalar>
void SvgPanel<Scalar>::add_profiles(const Result<Scalar>& result, std::size_t count,
                                    const OutputCoordinates<Scalar>& coordinates) {
    for (std::size_t i = 0; i < result.faults.size() && count > 0; ++i) {
        const Fault<Scalar>& fault = result.faults[i];
        if (fault.kind != FaultKind::jump) continue;
        profile_plots.push_back(
            detail::io::profile_plot(result, i, detail::io::trace(fault, result.spacing, coordinates).vertices));
        --count;
    }
}

template <class Scalar>
void write_svg(std::ostream& out, const std::vector<SvgPanel<Scalar>>& panels) {
    using detail::io::svg_margin_after;
    using detail::io::svg_margin_before;
    detail::io::require_drawable(panels);
    const std::size_t columns = panels.size() == 1 ? 1 : 2;
    const std::size_t rows = (panels.size() + 1) / 2;
    detail::io::Viewport view =
        detail::io::common_view(panels, columns == 1 ? detail::io::single_plot_side : detail::io::paired_plot_side);
    std::size_t profiles = 0;
    for (const SvgPanel<Scalar>& panel : panels) profiles = (std::max)(profiles, panel.profile_plots.size());
    const detail::io::Pixel cell{
        svg_margin_before.x + view.size.x + svg_margin_after.x,
        svg_margin_before.y + view.size.y + svg_margin_after.y + double(profiles) * detail::io::profile_pitch};
    const detail::io::Pixel page{double(columns) * cell.x, double(rows) * cell.y};

    detail::io::open_page(out, page);
    for (std::size_t i = 0; i < panels.size(); ++i) {
        const std::size_t row = i / columns;
        view.corner = {double(i % columns) * cell.x + svg_margin_before.x, double(row) * cell.y + svg_margin_before.y};
        detail::io::draw_panel(out, panels[i], view);
    }
    detail::io::put(out, "</svg>\n");
}

}  // namespace faultline
