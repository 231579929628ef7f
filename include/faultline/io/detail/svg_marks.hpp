// Dots and curves in SVG, thinned to what the page can show, which bounds the size of the file.
#pragma once

#include <faultline/io/detail/svg_axes.hpp>
#include <faultline/io/detail/svg_colours.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <ostream>
#include <set>
#include <string>
#include <string_view>
#include <utility>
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
        ++points_;
        x_ = x;
        y_ = y;
    }

    /// A line of no length, which a round cap makes a dot.
    void add_dot(Pixel at) {
        add('m', at);
        data_ += "h0";
    }

    [[nodiscard]] std::size_t points() const { return points_; }

    /// `width` is in pixels.
    void draw(std::ostream& out, std::string_view colour, double width) const {
        if (data_.empty()) return;
        put(out, R"-(<path transform="scale(.1)" stroke=")-", colour, "\" stroke-width=\"", std::lround(10 * width),
            "\" d=\"", data_, "\"/>\n");
    }

private:
    std::string data_;
    std::size_t points_ = 0;
    long x_ = 0;
    long y_ = 0;
};

struct Dot {
    Pixel at;
    double value = 0;
};

/// One sample from each small square of the page. `values` is empty or has one for each site.
template <class Scalar>
std::vector<Dot> visible_dots(const Points<Scalar>& sites, const std::vector<Scalar>& values, const Viewport& view) {
    constexpr double square = 2;  // pixels: at most 160,000 dots, or 2 MB, on a plot of 800 by 800
    const auto columns = std::size_t(view.size.x / square) + 1;
    const auto rows = std::size_t(view.size.y / square) + 1;
    const auto index = [&](double offset, std::size_t count) {
        return std::size_t(std::clamp(offset / square, 0.0, double(count - 1)));
    };
    constexpr auto vacant = std::size_t(-1);
    std::vector<std::size_t> occupants(columns * rows, vacant);
    for (std::size_t i = 0; i < sites.size(); ++i) {
        if (!can_draw(sites[i]) || (!values.empty() && !std::isfinite(double(values[i])))) continue;
        const Pixel at = pixel_of(sites[i], view);
        occupants[index(at.y - view.corner.y, rows) * columns + index(at.x - view.corner.x, columns)] = i;
    }
    std::vector<Dot> dots;
    for (const std::size_t i : occupants) {
        if (i != vacant) dots.push_back({pixel_of(sites[i], view), values.empty() ? 0 : double(values[i])});
    }
    return dots;
}

inline void draw_plain_dots(std::ostream& out, const std::vector<Dot>& dots) {
    RelativePath path;
    for (const Dot& dot : dots) path.add_dot(dot.at);
    path.draw(out, "#334", 2.4);
}

/// The mean distance between dots, in pixels, over the part of the plot that has any.
inline double dot_spacing(const std::vector<Dot>& dots) {
    constexpr double tile = 24;  // pixels: a tile holds several of even the largest dots
    std::set<std::pair<long, long>> occupied;
    for (const Dot& dot : dots) occupied.emplace(std::lround(dot.at.x / tile), std::lround(dot.at.y / tile));
    return tile * std::sqrt(double(occupied.size()) / double(dots.size() + 1));
}

/// Dots a little wider than their spacing fill the map. They go down in several layers, since in a single one the
/// high colours would cover the low ones and so shift every edge.
inline void draw_coloured_dots(std::ostream& out, const std::vector<Dot>& dots, const PlotRange& range) {
    constexpr std::size_t layers = 5;
    const double width = std::clamp(dot_spacing(dots) + 1.8, 4.0, 11.0);
    for (std::size_t layer = 0; layer < layers; ++layer) {
        std::vector<RelativePath> paths(colour_levels);
        for (std::size_t i = layer; i < dots.size(); i += layers) {
            paths[colour_level(dots[i].value, range)].add_dot(dots[i].at);
        }
        for (std::size_t level = 0; level < colour_levels; ++level)
            paths[level].draw(out, colour_of_level(level), width);
    }
}

/// The curves with their vertices at least `step` pixels apart, but for the last.
template <class Scalar>
RelativePath path_of_curves(const std::vector<Points<Scalar>>& curves, const Viewport& view, double step) {
    RelativePath path;
    std::vector<Pixel> kept;
    for (const Points<Scalar>& curve : curves) {
        kept.clear();
        for (const Point<Scalar>& vertex : curve) {
            const Pixel at = pixel_of(vertex, view);
            if (kept.empty() || std::hypot(at.x - kept.back().x, at.y - kept.back().y) >= step) kept.push_back(at);
        }
        if (kept.size() < 2) continue;
        kept.push_back(pixel_of(curve.back(), view));
        for (std::size_t i = 0; i < kept.size(); ++i) path.add(i == 0 ? 'm' : 'l', kept[i]);
    }
    return path;
}

/// A white rim sets the curves off from any colour below.
template <class Scalar>
void draw_curves(std::ostream& out, const std::vector<Points<Scalar>>& curves, const Viewport& view,
                 std::string_view colour) {
    constexpr std::size_t most_vertices = 50000;  // under 1 MB, with the rim
    constexpr std::size_t many_curves = 40;       // from here on, thinner lines leave the samples in sight
    const double width = curves.size() < many_curves ? 1.8 : 1.1;
    double step = 0.5;
    RelativePath path = path_of_curves(curves, view, step);
    while (path.points() > most_vertices) path = path_of_curves(curves, view, step *= 2);
    path.draw(out, "#fff", 1.9 * width);
    path.draw(out, colour, width);
}

}  // namespace faultline::detail::io
