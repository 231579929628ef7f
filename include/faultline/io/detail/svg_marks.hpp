// Paths and dots in SVG, thinned to what the page can show, which bounds the size of the file.
#pragma once

#include <faultline/io/detail/svg_colours.hpp>
#include <faultline/io/detail/svg_grid.hpp>
#include <faultline/io/detail/svg_page.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace faultline::detail::io {

template <class Scalar>
bool can_draw(const Point<Scalar>& point) {
    return point.template cast<double>().allFinite();
}

template <class Scalar>
Pixel pixel_of(const Point<Scalar>& point, const Viewport& view) {
    return {view.across(double(point.x())), view.down(double(point.y()))};
}

/// Path data in whole tenths of a pixel, each point relative to the last, which takes few digits.
class RelativePath {
public:
    /// `command` is 'm' to move or 'l' to draw.
    void add(char command, Pixel to) {
        const long x = std::lround(10 * to.x);
        const long y = std::lround(10 * to.y);
        data_ += concatenated(command, x - x_, ' ', y - y_);
        x_ = x;
        y_ = y;
    }

    /// A line of no length, which a round cap makes a dot.
    void add_dot(Pixel at) {
        add('m', at);
        data_ += "h0";
    }

    /// `width` is in pixels.
    void draw(std::ostream& out, std::string_view colour, double width) const {
        if (data_.empty()) return;
        put(out, R"-(<path transform="scale(.1)" stroke=")-", colour, "\" stroke-width=\"", std::lround(10 * width),
            "\" d=\"", data_, "\"/>\n");
    }

private:
    std::string data_;
    long x_ = 0;
    long y_ = 0;
};

struct Dot {
    Pixel at;
    double value = 0;
};

inline constexpr double finest_square = 2;  // pixels: at most 160,000 dots, or 2 MB, on a plot of 800 by 800

/// From each square, the dot of median value, which calms noise and passes over spikes. for_each_dot(visit) must call
/// visit(dot) for each.
template <class ForEachDot>
std::vector<Dot> median_dots(const PageGrid& grid, const ForEachDot& for_each_dot) {
    // A counting sort by square. Filling each from its end turns the ends into the starts.
    std::vector<std::size_t> starts(grid.size() + 1);
    for_each_dot([&](const Dot& dot) { ++starts[grid.index(dot.at)]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Dot> sorted(starts.back());
    for_each_dot([&](const Dot& dot) { sorted[--starts[grid.index(dot.at)]] = dot; });

    const auto lower = [](const Dot& a, const Dot& b) {
        return std::tie(a.value, a.at.x, a.at.y) < std::tie(b.value, b.at.x, b.at.y);
    };
    std::vector<Dot> dots;
    for (std::size_t i = 0; i < grid.size(); ++i) {
        if (starts[i] == starts[i + 1]) continue;
        Dot* const middle = sorted.data() + (starts[i] + starts[i + 1]) / 2;
        std::nth_element(sorted.data() + starts[i], middle, sorted.data() + starts[i + 1], lower);
        dots.push_back(*middle);
    }
    return dots;
}

/// One sample from each small square of the page. `values` is empty or has one for each site.
template <class Scalar>
std::vector<Dot> visible_dots(const Points<Scalar>& sites, const std::vector<Scalar>& values, const Viewport& view) {
    return median_dots(PageGrid(view, finest_square), [&](const auto& visit) {
        for (std::size_t i = 0; i < sites.size(); ++i) {
            const double value = values.empty() ? 0 : double(values[i]);
            if (can_draw(sites[i]) && std::isfinite(value)) visit(Dot{pixel_of(sites[i], view), value});
        }
    });
}

inline Points<double> places_of(const std::vector<Dot>& dots) {
    Points<double> places;
    for (const Dot& dot : dots) places.emplace_back(dot.at.x, dot.at.y);
    return places;
}

inline void draw_plain_dots(std::ostream& out, const std::vector<Dot>& dots) {
    constexpr double width = 2.4;  // pixels
    RelativePath path;
    for (const Dot& dot : dots) path.add_dot(dot.at);
    path.draw(out, "#334", width);
}

/// A pale rim sets the dots off from ground of the same colour. `width` is in pixels.
inline void draw_coloured_dots(std::ostream& out, const std::vector<Dot>& dots, const PlotRange& range, double width) {
    constexpr double rim = 1.2;  // pixels, both sides together
    RelativePath rims;
    std::vector<RelativePath> paths(colour_levels);
    for (const Dot& dot : dots) {
        rims.add_dot(dot.at);
        paths[colour_level(dot.value, range)].add_dot(dot.at);
    }
    rims.draw(out, "#ccc", width + rim);
    for (std::size_t level = 0; level < colour_levels; ++level) paths[level].draw(out, colour_of_level(level), width);
}

}  // namespace faultline::detail::io
