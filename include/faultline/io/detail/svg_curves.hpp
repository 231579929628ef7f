// Faults in SVG: lines that are heavier for a larger jump.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/io/detail/svg_marks.hpp>
#include <faultline/io/detail/svg_page.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <ostream>
#include <utility>
#include <vector>

namespace faultline::detail::io {

/// A fault on the page.
struct PageCurve {
    FaultKind kind = FaultKind::jump;
    std::vector<Pixel> vertices;
    std::size_t number = 0;           ///< from 1; 0 if unknown
    double jump = 0;                  ///< finite; 0 if unknown
    std::vector<double> shares = {};  ///< as Bands takes them, until the vertices are thinned; none if unknown
};

constexpr const char* colour_of(FaultKind kind) { return kind == FaultKind::jump ? "#e01818" : "#111"; }

/// The widths of one panel's lines, in pixels.
class LineWeights {
public:
    explicit LineWeights(const std::vector<PageCurve>& curves) : pen_(curves.size() < many_curves ? bold : fine) {
        for (const PageCurve& curve : curves) {
            if (curve.jump > 0) jumps_.include(curve.jump);
        }
    }

    /// By the square root, so that one huge jump does not make all the others look alike.
    [[nodiscard]] double width(double jump) const {
        constexpr double lightest = 0.8;  // still shows as red
        return jump > 0 ? to_tenth((std::max)(pen_.heaviest * std::sqrt(jump / jumps_.high), lightest)) : pen_.plain;
    }

    /// For the legend: the largest jump, the smallest if it looks different, and one between if there is room.
    [[nodiscard]] std::vector<double> examples() const {
        constexpr double telling = 0.5;  // pixels: the least difference in width that is plain to see
        if (jumps_.low > jumps_.high) return {};
        const double span = width(jumps_.high) - width(jumps_.low);
        if (span < telling) return {jumps_.high};
        if (span < 2 * telling) return {jumps_.high, jumps_.low};
        return {jumps_.high, jumps_.high * square(1 - span / 2 / pen_.heaviest), jumps_.low};
    }

private:
    struct Pen {
        double plain, heaviest;  ///< for a curve without a jump, and for the largest
    };
    static constexpr Pen bold{1.8, 4}, fine{1.1, 3};
    static constexpr std::size_t many_curves = 40;  // from here on, thinner lines leave the samples in sight

    Pen pen_;
    PlotRange jumps_;
};

/// The vertices at least `step` pixels apart, but for the last; or none, if the curve is smaller than that.
inline std::vector<Pixel> thinned(const std::vector<Pixel>& vertices, double step) {
    std::vector<Pixel> kept;
    for (const Pixel& at : vertices) {
        if (kept.empty() || (vec_of(at) - vec_of(kept.back())).squared_norm() >= square(step)) kept.push_back(at);
    }
    if (kept.size() < 2) return {};
    kept.push_back(vertices.back());
    return kept;
}

/// Leaves out the finest detail, and more until the file is of bounded size.
inline void thin_curves(std::vector<PageCurve>& curves) {
    constexpr double finest_step = 0.5;           // pixels
    constexpr std::size_t most_vertices = 50000;  // at most 1.2 MB, with the rim
    const auto vertices_at = [&](double step) {
        std::size_t count = 0;
        for (const PageCurve& curve : curves) count += thinned(curve.vertices, step).size();
        return count;
    };
    double step = finest_step;
    while (vertices_at(step) > most_vertices) step *= 2;
    for (PageCurve& curve : curves) {
        std::vector<Pixel> kept = thinned(curve.vertices, step);
        // Of a curve too small to draw, one vertex stays for its number to point at.
        if (kept.empty() && !curve.vertices.empty()) kept.push_back(curve.vertices.front());
        curve.vertices = std::move(kept);
    }
}

/// A white rim sets the curves off from any colour below. Heavy lines lie on light ones, and jumps on creases.
inline void draw_curves(std::ostream& out, const std::vector<PageCurve>& curves, const LineWeights& weights) {
    constexpr double rim = 1;  // pixels, both sides together: more would hide the step that the line marks
    for (const FaultKind kind : {FaultKind::crease, FaultKind::jump}) {
        std::map<double, RelativePath> paths;
        for (const PageCurve& curve : curves) {
            if (curve.kind != kind || curve.vertices.size() < 2) continue;
            RelativePath& path = paths[weights.width(curve.jump)];
            for (std::size_t i = 0; i < curve.vertices.size(); ++i) path.add(i == 0 ? 'm' : 'l', curve.vertices[i]);
        }
        for (const auto& [width, path] : paths) path.draw(out, "#fff", width + rim);
        for (const auto& [width, path] : paths) path.draw(out, colour_of(kind), width);
    }
}

}  // namespace faultline::detail::io
