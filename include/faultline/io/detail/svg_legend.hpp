// The legend of a panel, which says what the colours and the weights of its lines mean.
#pragma once

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/svg_curves.hpp>
#include <faultline/io/detail/svg_page.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <string>
#include <vector>

namespace faultline::detail::io {

struct LegendEntry {
    std::string text;
    const char* colour = nullptr;
    double width = 0;
    double opacity = 1;
};

/// To two digits, or as a whole number while that is no longer than an exponent would make it.
inline std::string rough_number(double value) {
    return value >= 10 && value < 1e5 ? concatenated(std::lround(value)) : to_digits(value, 2);
}

inline std::vector<LegendEntry> legend_of(const std::vector<PageCurve>& curves, const LineWeights& weights) {
    std::vector<LegendEntry> legend;
    for (const double jump : weights.examples()) {
        legend.push_back({"jump " + rough_number(jump), colour_of(FaultKind::jump), weights.width(jump)});
    }
    for (const FaultKind kind : {FaultKind::jump, FaultKind::crease}) {
        const auto is_plain = [&](const PageCurve& curve) { return curve.kind == kind && curve.jump == 0; };
        if (std::any_of(curves.begin(), curves.end(), is_plain)) {
            legend.push_back({name_of(kind), colour_of(kind), weights.width(0)});
        }
    }
    return legend;
}

inline constexpr double legend_pitch = 16;  // pixels from one entry to the next

inline void draw_legend(std::ostream& out, Pixel at, const std::vector<LegendEntry>& legend) {
    constexpr double line_length = 16, text_inset = 21;  // pixels
    for (const LegendEntry& entry : legend) {
        draw_line(out, at, {line_length, 0},
                  concatenated("stroke-width=\"", entry.width, "\" stroke=\"", entry.colour, '"',
                               entry.opacity < 1 ? concatenated(" opacity=\"", entry.opacity, '"') : ""));
        draw_text(out, {at.x + text_inset, at.y + text_middle}, entry.text);
        at.y += legend_pitch;
    }
}

}  // namespace faultline::detail::io
