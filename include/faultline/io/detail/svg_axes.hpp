// The frame of a plot in SVG: the map from data to pixels, text, and ticks at round numbers.
#pragma once

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/utf8.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::detail::io {

/// It is measured by halves, which cannot overflow.
struct PlotRange {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value) {
        low = (std::min)(low, value);
        high = (std::max)(high, value);
    }
    [[nodiscard]] double half_length() const { return high / 2 - low / 2; }
    [[nodiscard]] double share(double value) const { return (value / 2 - low / 2) / half_length(); }

    /// The range about the same centre with at least this half length, and long enough to be divided by.
    [[nodiscard]] PlotRange widened_to(double half) const {
        constexpr double largest = (std::numeric_limits<double>::max)();
        constexpr double finest = 1e-13;  // of the centre: some hundreds of representable numbers
        if (low > high) return {0, 1};
        const double centre = low / 2 + high / 2;
        half = (std::max)({half, half_length(), finest * std::abs(centre)});
        if (half < (std::numeric_limits<double>::min)()) half = 1;
        return {(std::max)(centre - half, -largest), (std::min)(centre + half, largest)};
    }
};

struct Pixel {
    double x = 0;
    double y = 0;
};

/// A rectangle of the page, and the data that it shows.
struct Viewport {
    Pixel corner;  ///< top left
    Pixel size;
    PlotRange x;
    PlotRange y;

    [[nodiscard]] double across(double value) const { return corner.x + size.x * x.share(value); }
    [[nodiscard]] double down(double value) const { return corner.y + size.y * (1 - y.share(value)); }
};

inline double to_tenth(double pixels) { return std::round(10 * pixels) / 10; }

inline std::string escaped_xml(std::string_view text) {
    std::string escaped;
    for (const char c : printable_utf8(text)) {
        escaped += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
    }
    return escaped;
}

inline constexpr std::string_view svg_centred = R"( text-anchor="middle")";

inline void draw_text(std::ostream& out, Pixel at, std::string_view text, std::string_view attributes = {}) {
    constexpr std::size_t longest = 100;  // the width of a page
    put(out, "<text x=\"", to_tenth(at.x), "\" y=\"", to_tenth(at.y), '"', attributes, '>',
        escaped_xml(shortened(printable_utf8(text), longest)), "</text>\n");
}

inline void draw_title(std::ostream& out, const Viewport& view, std::string_view title) {
    draw_text(out, {view.corner.x, view.corner.y - 12}, title, R"( font-size="15")");
}

/// To be closed by </svg>.
inline void open_page(std::ostream& out, Pixel size) {
    put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", size.x,
        "\" height=\"", size.y, "\" viewBox=\"0 0 ", size.x, ' ', size.y,
        "\" font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
}

inline void draw_upright_text(std::ostream& out, Pixel centre, std::string_view text) {
    draw_text(out, {-centre.y, centre.x}, text, R"-( text-anchor="middle" transform="rotate(-90)")-");
}

inline void draw_line(std::ostream& out, Pixel from, Pixel step, std::string_view style = R"(stroke="#444")") {
    put(out, "<path d=\"M", to_tenth(from.x), ' ', to_tenth(from.y), 'l', step.x, ' ', step.y, "\" ", style, "/>\n");
}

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

    // Whole numbers are written out up to the size of projected coordinates.
    const double magnitude = std::floor(std::log10((std::max)(std::abs(range.low), std::abs(range.high))));
    const int digits = std::clamp(int(magnitude - (magnitude < 9 ? (std::min)(exponent, 0.0) : exponent)) + 1, 1, 17);
    std::vector<Tick> ticks;
    const auto last = static_cast<long long>(std::floor(range.high / step));
    for (auto i = static_cast<long long>(std::ceil(range.low / step)); i <= last; ++i) {
        const double value = double(i) * step;
        if (!std::isfinite(value)) continue;
        std::array<char, 32> label{};
        std::to_chars(label.data(), label.data() + label.size() - 1, value, std::chars_format::general, digits);
        ticks.push_back({value, label.data()});
    }
    return ticks;
}

inline constexpr double tick_length = 5;
inline constexpr double tick_pitch = 85;  // pixels: room for a northing
inline constexpr double text_middle = 4;  // from the middle of a digit down to its baseline

inline void draw_axes(std::ostream& out, const Viewport& view, std::string_view x_label, std::string_view y_label) {
    const double left = view.corner.x;
    const double bottom = view.corner.y + view.size.y;
    put(out, "<rect x=\"", left, "\" y=\"", view.corner.y, "\" width=\"", view.size.x, "\" height=\"", view.size.y,
        "\" fill=\"none\" stroke=\"#444\"/>\n");
    for (const Tick& tick : round_ticks(view.x, view.size.x / tick_pitch)) {
        draw_line(out, {view.across(tick.value), bottom}, {0, tick_length});
        draw_text(out, {view.across(tick.value), bottom + 19}, tick.label, svg_centred);
    }
    for (const Tick& tick : round_ticks(view.y, view.size.y / tick_pitch)) {
        draw_line(out, {left, view.down(tick.value)}, {-tick_length, 0});
        draw_text(out, {left - 8, view.down(tick.value) + text_middle}, tick.label, R"( text-anchor="end")");
    }
    draw_text(out, {left + view.size.x / 2, bottom + 38}, x_label, svg_centred);
    draw_upright_text(out, {left - 72, view.corner.y + view.size.y / 2}, y_label);
}

}  // namespace faultline::detail::io
