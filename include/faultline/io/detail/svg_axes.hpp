// The frame of a plot in SVG, with ticks at round numbers.
#pragma once

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/svg_page.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::detail::io {

struct Tick {
    double value = 0;
    std::string label;
};

/// At most about `most` multiples of 1, 2 or 5 times a power of ten.
inline std::vector<Tick> round_ticks(const PlotRange& range, double most) {
    const double least_step = range.half_length() / (std::max)(most, 2.0) * 2;
    const double exponent = std::floor(std::log10(least_step));
    const double power = std::pow(10.0, exponent);
    const double ratio = least_step / power;
    const double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);

    constexpr double whole_digits = 9;  // whole numbers are written out up to the size of projected coordinates
    const double magnitude = std::floor(std::log10((std::max)(std::abs(range.low), std::abs(range.high))));
    const double last_place = magnitude < whole_digits ? (std::min)(exponent, 0.0) : exponent;
    const int digits = std::clamp(int(magnitude - last_place) + 1, 1, std::numeric_limits<double>::max_digits10);
    std::vector<Tick> ticks;
    const auto last = static_cast<long long>(std::floor(range.high / step));
    for (auto i = static_cast<long long>(std::ceil(range.low / step)); i <= last; ++i) {
        const double value = double(i) * step;
        if (std::isfinite(value)) ticks.push_back({value, to_digits(value, digits)});
    }
    return ticks;
}

inline constexpr double tick_length = 5;
inline constexpr double tick_pitch = 85;     // pixels: room for a northing
inline constexpr double tick_label_gap = 8;  // pixels from an upright axis

inline void draw_axes(std::ostream& out, const Viewport& view, std::string_view x_label, std::string_view y_label,
                      double y_tick_pitch = tick_pitch) {
    // Pixels from the frame to the baselines.
    constexpr double x_ticks_drop = 19, x_label_drop = 38, y_label_gap = 72;
    const double left = view.corner.x;
    const double bottom = view.corner.y + view.size.y;
    put(out, "<rect x=\"", left, "\" y=\"", view.corner.y, "\" width=\"", view.size.x, "\" height=\"", view.size.y,
        "\" fill=\"none\" stroke=\"#444\"/>\n");
    for (const Tick& tick : round_ticks(view.x, view.size.x / tick_pitch)) {
        draw_line(out, {view.across(tick.value), bottom}, {0, tick_length});
        draw_text(out, {view.across(tick.value), bottom + x_ticks_drop}, tick.label, svg_centred);
    }
    for (const Tick& tick : round_ticks(view.y, view.size.y / y_tick_pitch)) {
        draw_line(out, {left, view.down(tick.value)}, {-tick_length, 0});
        draw_text(out, {left - tick_label_gap, view.down(tick.value) + text_middle}, tick.label,
                  R"( text-anchor="end")");
    }
    draw_text(out, {left + view.size.x / 2, bottom + x_label_drop}, x_label, svg_centred);
    draw_upright_text(out, {left - y_label_gap, view.corner.y + view.size.y / 2}, y_label);
}

}  // namespace faultline::detail::io
