// The jump along a fault, or its slip and its opening, as a plot with a band of errors.
#pragma once

#include <faultline/detail/base/statistics.hpp>
#include <faultline/io/detail/profile_plot.hpp>
#include <faultline/io/detail/svg_axes.hpp>
#include <faultline/io/detail/svg_legend.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/trace.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace faultline::detail::io {

/// In pixels: the frame, and the frame with its title and its axis.
inline constexpr double profile_height = 170, profile_pitch = 245;

inline constexpr double band_in_errors = 2;  // to each side, which holds 95%

/// "(x, y)", to about a thousandth of `extent`.
template <class Scalar>
std::string place_in_words(const Point<Scalar>& place, double extent) {
    const auto spelled = [extent](double at) {
        constexpr double finer = 3, most_digits = 9;  // those of a northing in centimetres
        const double whole = std::ceil(std::log10(std::abs(at))),
                     wanted = whole - std::ceil(std::log10(extent)) + finer;
        return wanted < 1 ? "0" : to_digits(at, int(std::fmin(std::fmax(wanted, whole), most_digits)));
    };
    return concatenated('(', spelled(double(place.x())), ", ", spelled(double(place.y())), ')');
}

/// `vertices` are those of the curve on the map.
template <class Scalar>
ProfilePlot profile_plot(const Result<Scalar>& result, std::size_t index, const Points<Scalar>& vertices) {
    using At = Station<Scalar>;
    const Fault<Scalar>& fault = result.faults[index];
    double extent = 0;
    for (const Point<Scalar>& vertex : vertices)
        extent = (std::max)(extent, double((vertex - vertices.front()).cwiseAbs().maxCoeff()));
    const auto place = [&](const Point<Scalar>& end) { return place_in_words(end, extent); };
    const auto along = [&](Scalar At::*member) {
        std::vector<double> values;
        for (const At& station : fault.profile) values.push_back(double(station.*member));
        return values;
    };
    ProfilePlot plot{
        concatenated("fault ", index + 1, ", from ", place(vertices.front()), " to ", place(vertices.back())),
        along(&At::t),
        double(fault.length()),
        {}};
    for (double& distance : plot.distances) distance *= plot.length;
    if (result.vector) {
        plot.lines.push_back({"slip", along(&At::slip), along(&At::slip_error)});
        plot.lines.push_back({"opening", along(&At::opening), along(&At::opening_error)});
    } else {
        plot.lines.push_back({"jump", along(&At::jump), along(&At::jump_error)});
    }
    return plot;
}

/// It holds zero, the values and most of the band: a few huge errors must not flatten the line.
inline PlotRange profile_range(const ProfilePlot& plot) {
    constexpr double padding = 1.08;
    constexpr double widest_band = 3;  // in the median band of its line
    PlotRange range{0, 0};
    for (const ProfileLine& line : plot.lines) {
        std::vector<double> errors;
        std::copy_if(line.errors.begin(), line.errors.end(), std::back_inserter(errors),
                     [](double e) { return std::isfinite(e); });
        const double widest = errors.empty() ? 0 : widest_band * median_in_place(errors);
        for (std::size_t k = 0; k < line.values.size(); ++k) {
            const double band = band_in_errors * std::fmin(line.errors[k], widest);
            for (const double edge : {line.values[k] - band, line.values[k], line.values[k] + band}) {
                if (std::isfinite(edge)) range.include(edge);
            }
        }
    }
    return range.widened_to(padding * range.half_length());
}

/// A station on the page, with the edges of its band.
struct ProfileMark {
    Pixel at;
    double upper = 0, lower = 0;
};

/// The runs of stations that have values. Those that the page could not tell apart are left out.
inline std::vector<std::vector<ProfileMark>> profile_runs(const ProfilePlot& plot, const ProfileLine& line,
                                                          const Viewport& view) {
    constexpr double finest_step = 1;  // pixels
    const auto down = [&](double value) { return view.down(std::clamp(value, view.y.low, view.y.high)); };
    std::vector<std::vector<ProfileMark>> runs;
    bool after_gap = true;
    for (std::size_t k = 0; k < line.values.size(); ++k) {
        const double value = line.values[k], x = view.across(plot.distances[k]);
        if (!std::isfinite(value) || !std::isfinite(x)) {
            after_gap = true;
        } else if (runs.empty() || x >= runs.back().back().at.x + finest_step) {
            const double band = band_in_errors * std::fmax(line.errors[k], 0);
            if (std::exchange(after_gap, false)) runs.emplace_back();
            runs.back().push_back({{x, down(value)}, down(value + band), down(value - band)});
        }
    }
    return runs;
}

inline void draw_profile(std::ostream& out, const ProfilePlot& plot, Viewport view, std::string_view distance_label) {
    constexpr std::array<const char*, 2> colours{colour_of(FaultKind::jump), "#1f5fbf"};
    constexpr double line_width = 1.8, band_width = 9, band_opacity = 0.25, legend_gap = 14;  // pixels, but one
    view.x = PlotRange{0, plot.length}.widened_to(0);
    view.y = profile_range(plot);
    constexpr double title_rise = 8;  // pixels. It is plain text, so that two places fit above a narrow plot
    draw_text(out, {view.corner.x, view.corner.y - title_rise}, plot.title);
    draw_line(out, {view.corner.x, view.down(0)}, {view.size.x, 0}, R"(stroke="#aaa")");
    std::vector<LegendEntry> legend;
    for (std::size_t i = 0; i < plot.lines.size(); ++i) {
        const char* const colour = colours[i % colours.size()];
        RelativePath band, path;
        const auto runs = profile_runs(plot, plot.lines[i], view);
        for (const std::vector<ProfileMark>& run : runs) {
            path.add_dot(run.front().at);  // all that shows of a lone station
            band.add('m', run.front().at);
            for (const ProfileMark& mark : run) path.add('l', mark.at), band.add('l', {mark.at.x, mark.upper});
            for (auto mark = run.rbegin(); mark != run.rend(); ++mark) band.add('l', {mark->at.x, mark->lower});
        }
        if (runs.empty()) continue;
        put(out, "<g fill=\"", colour, "\" opacity=\"", band_opacity, "\">\n");
        band.draw(out, "none", 0);
        put(out, "</g>\n<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
        path.draw(out, colour, line_width);
        put(out, "</g>\n");
        legend.push_back({plot.lines[i].name, colour, line_width});
        legend.push_back({"95% band", colour, band_width, band_opacity});
    }
    if (legend.empty()) {
        draw_text(out, {view.corner.x + view.size.x / 2, view.corner.y + view.size.y / 4}, "nothing was measured",
                  svg_centred);
    }
    constexpr double tick_room = 34;  // pixels: a low plot needs its ticks closer than a map
    draw_axes(out, view, distance_label, plot.lines.size() == 1 ? plot.lines.front().name : "displacement", tick_room);
    draw_legend(out, {view.corner.x + view.size.x + legend_gap, view.corner.y + legend_pitch / 2}, legend);
}

}  // namespace faultline::detail::io
