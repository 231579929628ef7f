#include "output/breaklines.hpp"

#include <faultline/detail/base/append.hpp>
#include <faultline/io/detail/trace.hpp>

#include <algorithm>
#include <cmath>

namespace faultline::cli {
namespace {

enum class Side { left = 1, right = -1 };

void close_line(Breakline& line) {
    if (line.vertices.size() < 2) return;
    line.vertices.push_back(line.vertices.front());
    line.heights.push_back(line.heights.front());
}

/// The vertices of a fault, around which a closed one wraps.
class CentreLine {
public:
    CentreLine(const Fault<double>& fault, double spacing)
        : trace_(detail::io::trace(fault, spacing, {})),
          stretch_(1, fault.curve.aspect()),
          closed_(fault.closed()),
          size_(static_cast<std::ptrdiff_t>(trace_.vertices.size()) - (closed_ ? 1 : 0)),
          spacing_((std::min)(
              spacing, fault.length() / static_cast<double>((std::max<std::size_t>)(fault.profile.size(), 1)))) {}

    [[nodiscard]] Breakline crease() const {
        Breakline line{"crease", trace_.vertices, {}};
        for (std::size_t i = 0; i < trace_.vertices.size(); ++i)
            line.heights.push_back((height(Side::left, i) + height(Side::right, i)) / 2);
        return line;
    }

    [[nodiscard]] Breakline edge(Side side) const {
        // A triangulation has one height at each place, so even a sharp jump needs some width.
        constexpr double least_width_in_spacings = 0.1;
        Breakline line{side == Side::left ? "top" : "foot", {}, {}};
        for (std::ptrdiff_t i = 0; i < size_; ++i) {
            const double offset =
                (std::max)({least_width_in_spacings * spacing_, trace_.width[index(i)], trace_.heave[index(i)]}) / 2;
            const Point<double> along = heading(i) + heading(i - 1);
            const Point<double> leftwards = Point<double>(-along.y(), along.x()).stableNormalized();
            const Point<double> vertex = at(i) + static_cast<int>(side) * offset * leftwards;
            if (leftwards.isZero() || std::isnan(height(side, index(i))) || is_crowded(vertex, i, offset)) continue;
            line.vertices.emplace_back(vertex.cwiseQuotient(stretch_));
            line.heights.push_back(height(side, index(i)));
        }
        if (closed_) close_line(line);
        return line;
    }

private:
    /// At the cut-off, or on the curve if that is all that is known.
    [[nodiscard]] double height(Side side, std::size_t i) const {
        const double at_cut_off = (side == Side::left ? trace_.top : trace_.foot)[i];
        return std::isnan(at_cut_off) ? (side == Side::left ? trace_.left : trace_.right)[i] : at_cut_off;
    }

    [[nodiscard]] std::size_t index(std::ptrdiff_t i) const {
        return static_cast<std::size_t>(closed_ ? (i + size_) % size_ : std::clamp<std::ptrdiff_t>(i, 0, size_ - 1));
    }

    [[nodiscard]] Point<double> at(std::ptrdiff_t i) const { return trace_.vertices[index(i)].cwiseProduct(stretch_); }

    /// To the next vertex, and zero beyond an end. at(i + 1) - at(i) is not, where its products are fused into it.
    [[nodiscard]] Point<double> heading(std::ptrdiff_t i) const {
        return (trace_.vertices[index(i + 1)] - trace_.vertices[index(i)]).cwiseProduct(stretch_).stableNormalized();
    }

    /// Whether another part of the curve is nearer to `vertex` than its own, as inside a bend that is tighter than
    /// the offset. The line would there loop over itself.
    [[nodiscard]] bool is_crowded(const Point<double>& vertex, std::ptrdiff_t own, double offset) const {
        constexpr double nearer = 0.999;  // by more than rounding
        constexpr double reach = 8;       // in offsets along the curve: round a corner of 15 degrees
        for (const std::ptrdiff_t step : {-1, 1}) {
            for (std::ptrdiff_t i = own + step; std::abs(i - own) < size_; i += step) {
                if (detail::io::distance_to_segment(vertex, at(i), at(i + step)) < nearer * offset) return true;
                if ((at(i) - at(own)).stableNorm() > reach * offset || index(i) == index(i + step)) break;
            }
        }
        return false;
    }

    detail::io::Trace<double> trace_;
    Point<double> stretch_;  ///< into the plane in which widths are measured
    bool closed_;
    std::ptrdiff_t size_;
    double spacing_;  ///< along this fault, if that is less than in the survey as a whole
};

}  // namespace

std::vector<Breakline> breaklines_of(const Fault<double>& fault, double spacing) {
    const CentreLine centre(fault, spacing);
    if (fault.kind == FaultKind::crease) return {centre.crease()};
    std::vector<Breakline> lines;
    for (const Side side : {Side::left, Side::right}) {
        // The inside of a loop may be narrower than the jump is wide.
        if (Breakline line = centre.edge(side); line.vertices.size() > 1) lines.push_back(std::move(line));
    }
    return lines;
}

std::vector<Breakline> rings_round(const Fault<double>& fault, double spacing) {
    const CentreLine centre(fault, spacing);
    Breakline foot = centre.edge(Side::right), top = centre.edge(Side::left);
    std::reverse(top.vertices.begin(), top.vertices.end());
    std::reverse(top.heights.begin(), top.heights.end());
    if (fault.closed()) return {std::move(foot), std::move(top)};
    detail::append(foot.vertices, top.vertices);
    detail::append(foot.heights, top.heights);
    close_line(foot);
    return {std::move(foot)};
}

}  // namespace faultline::cli
