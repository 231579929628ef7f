// A page of SVG: the map from data to pixels, text and lines.
#pragma once

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/utf8.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <ostream>
#include <string>
#include <string_view>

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

/// `text` must be printable.
inline std::string escaped_xml(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        escaped += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
    }
    return escaped;
}

inline constexpr double text_middle = 4;  // from the middle of a digit down to its baseline
inline constexpr std::string_view svg_centred = R"( text-anchor="middle")";

inline void draw_text(std::ostream& out, Pixel at, std::string_view text, std::string_view attributes = {}) {
    constexpr std::size_t longest = 100;  // the width of a page
    put(out, "<text x=\"", to_tenth(at.x), "\" y=\"", to_tenth(at.y), '"', attributes, '>',
        escaped_xml(shortened(printable_utf8(text), longest)), "</text>\n");
}

inline void draw_title(std::ostream& out, const Viewport& view, std::string_view title) {
    constexpr double rise = 12;  // pixels above the frame
    draw_text(out, {view.corner.x, view.corner.y - rise}, title, R"( font-size="15")");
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

}  // namespace faultline::detail::io
