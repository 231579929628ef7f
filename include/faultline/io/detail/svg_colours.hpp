// The colours of values in SVG, and their bar.
#pragma once

#include <faultline/io/detail/svg_axes.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::detail::io {

/// Few enough to draw all samples of a colour as one path, and enough to look continuous.
inline constexpr std::size_t colour_levels = 128;

using Rgb = std::array<int, 3>;

inline std::string hex_of(const Rgb& colour) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text = "#";
    for (const int channel : colour) text += {digits[std::size_t(channel / 16)], digits[std::size_t(channel % 16)]};
    return text;
}

/// From dark blue through green to yellow. The lightness rises steadily, and red is left for the faults.
inline Rgb rgb_of_level(std::size_t level) {
    constexpr std::array<std::array<double, 3>, 5> stops{
        {{45, 20, 95}, {52, 85, 145}, {30, 145, 145}, {100, 198, 100}, {250, 232, 60}}};
    const double place = double(level) * double(stops.size() - 1) / double(colour_levels - 1);
    const std::size_t stop = (std::min)(std::size_t(place), stops.size() - 2);
    const auto channel = [&](std::size_t c) {
        return int(std::lround(stops[stop][c] + (place - double(stop)) * (stops[stop + 1][c] - stops[stop][c])));
    };
    return {channel(0), channel(1), channel(2)};
}

inline std::string colour_of_level(std::size_t level) { return hex_of(rgb_of_level(level)); }

inline std::size_t colour_level(double value, const PlotRange& range) {
    return std::size_t(std::clamp(range.share(value) * double(colour_levels), 0.0, double(colour_levels - 1)));
}

/// The range without its extremes, so that a few spikes do not take all the colours.
inline PlotRange colour_range(std::vector<double> values) {
    constexpr std::size_t one_in = 200;  // is left out at each end
    if (values.empty()) return {0, 1};
    std::sort(values.begin(), values.end());
    const std::size_t tail = values.size() / one_in;
    const PlotRange inner{values[tail], values[values.size() - 1 - tail]};
    return (inner.low < inner.high ? inner : PlotRange{values.front(), values.back()}).widened_to(0);
}

inline constexpr double colour_bar_gap = 16;  // pixels from the frame

inline void draw_colour_bar(std::ostream& out, const Viewport& beside, const PlotRange& range, std::string_view label) {
    constexpr double width = 16, label_gap = 74;  // pixels
    constexpr double tick_density = 1.5;          // times that on the axes
    const Viewport bar{
        {beside.corner.x + beside.size.x + colour_bar_gap, beside.corner.y}, {width, beside.size.y}, {0, 1}, range};
    for (std::size_t level = 0; level < colour_levels; ++level) {
        // Each band reaches the top and covers the one before, which leaves no seams.
        put(out, "<rect x=\"", bar.corner.x, "\" y=\"", bar.corner.y, "\" width=\"", bar.size.x, "\" height=\"",
            to_tenth(bar.size.y * double(colour_levels - level) / double(colour_levels)), "\" fill=\"",
            colour_of_level(level), "\"/>\n");
    }
    const double right = bar.corner.x + bar.size.x;
    for (const Tick& tick : round_ticks(range, tick_density * bar.size.y / tick_pitch)) {
        draw_line(out, {right, bar.down(tick.value)}, {tick_length, 0});
        draw_text(out, {right + tick_label_gap, bar.down(tick.value) + text_middle}, tick.label);
    }
    draw_upright_text(out, {right + label_gap, bar.corner.y + bar.size.y / 2}, label);
}

}  // namespace faultline::detail::io
