// The band of two standard deviations on each side of a fault, where it is wide enough to show beside the line.
#pragma once

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/svg_page.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <ostream>
#include <vector>

namespace faultline::detail::io {

class Bands {
public:
    /// `shares` has one standard deviation for each vertex, as a share of the length of the curve. That holds on the
    /// page too, however the vertices were moved there.
    void add(const std::vector<Pixel>& vertices, const std::vector<double>& shares) {
        constexpr double least_width = 7, most_width = 400;  // pixels: the heaviest line hides 5
        constexpr std::size_t most_strokes = 10000;          // 0.3 MB
        double length = 0;
        for (std::size_t k = 1; k < vertices.size(); ++k)
            length += (vec_of(vertices[k]) - vec_of(vertices[k - 1])).norm();
        for (std::size_t from = 0, to = 1; to < vertices.size() && strokes_ < most_strokes; ++to) {
            if (to + 1 < vertices.size() && (vec_of(vertices[to]) - vec_of(vertices[from])).norm() < least_width / 2)
                continue;
            const double width = 2 * (shares[from] + shares[to]) * length;
            if (width >= least_width) {
                RelativePath& path = paths_[std::round((std::min)(width, most_width))];
                path.add('m', vertices[from]);
                path.add('l', vertices[to]);
                ++strokes_;
            }
            from = to;
        }
    }

    [[nodiscard]] bool empty() const { return paths_.empty(); }

    void draw(std::ostream& out) const {
        if (empty()) return;
        put(out, "<g opacity=\"", opacity, "\">\n");
        for (const auto& [width, path] : paths_) path.draw(out, colour, width);
        put(out, "</g>\n");
    }

    static constexpr const char* colour = "#f0f";  // in no part of the colour bar
    static constexpr double opacity = 0.3;

private:
    std::map<double, RelativePath> paths_;  // by width
    std::size_t strokes_ = 0;
};

}  // namespace faultline::detail::io
