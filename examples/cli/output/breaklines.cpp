#include "output/breaklines.hpp"

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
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

/// The vertices [begin, end) of a fault. On a closed one they may run on past the last.
struct Span {
    std::ptrdiff_t begin = 0, end = 0;
};

/// The vertices of a fault, around which a closed one wraps.
class CentreLine {
public:
    CentreLine(const Fault<double>& fault, double spacing, const detail::io::Wrapping<double>& wrapping)
        : trace_(detail::io::trace(fault, spacing, {}, wrapping)),
          wrapping_(wrapping),
          higher_(!fault.fields.empty() && fault.fields.front().typical_jump < 0 ? Side::right : Side::left),
          stretch_(1, fault.curve.aspect()),
          closed_(fault.closed()),
          size_(static_cast<std::ptrdiff_t>(trace_.vertices.size()) - (closed_ ? 1 : 0)),
          spacing_((std::min)(
              spacing, fault.length() / static_cast<double>((std::max<std::size_t>)(fault.profile.size(), 1)))) {}

    /// Along which both sides have heights. The first of several fields may be missing elsewhere.
    [[nodiscard]] std::vector<Span> spans() const {
        std::vector<Span> spans;
        for (std::ptrdiff_t i = 0; i < size_; ++i) {
            if (std::isnan(height(Side::left, index(i))) || std::isnan(height(Side::right, index(i)))) continue;
            if (spans.empty() || spans.back().end < i) spans.push_back({i, i});
            ++spans.back().end;
        }
        if (closed_ && spans.size() > 1 && spans.front().begin == 0 && spans.back().end == size_) {
            spans.back().end += spans.front().end;
            spans.erase(spans.begin());
        }
        return spans;
    }

    [[nodiscard]] bool is_loop(Span span) const { return closed_ && span.end - span.begin == size_; }

    [[nodiscard]] Breakline crease(Span span) const {
        Breakline line{"crease", {}, {}};
        for (std::ptrdiff_t i = span.begin; i < span.end; ++i) {
            line.vertices.push_back(trace_.vertices[index(i)]);
            line.heights.push_back(wrapping_.between(height(Side::left, index(i)), height(Side::right, index(i)), 0.5));
        }
        if (is_loop(span)) close_line(line);
        return line;
    }

    [[nodiscard]] Breakline edge(Side side, Span span) const {
        // A triangulation has one height at each place, so even a sharp jump needs some width.
        constexpr double least_width_in_spacings = 0.1;
        Breakline line{side == higher_ ? "top" : "foot", {}, {}};
        for (std::ptrdiff_t i = span.begin; i < span.end; ++i) {
            const double offset =
                (std::max)({least_width_in_spacings * spacing_, trace_.width[index(i)], trace_.heave[index(i)]}) / 2;
            const Point<double> along = heading(i) + heading(i - 1);
            const Point<double> leftwards = Point<double>(-along.y(), along.x()).stableNormalized();
            const Point<double> vertex = at(i) + static_cast<int>(side) * offset * leftwards;
            if (leftwards.isZero() || is_crowded(vertex, i, offset)) continue;
            line.vertices.emplace_back(vertex.cwiseQuotient(stretch_));
            line.heights.push_back(height(side, index(i)));
        }
        if (is_loop(span)) close_line(line);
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
    detail::io::Wrapping<double> wrapping_;
    Side higher_;            ///< the first of several fields may fall where the others rise
    Point<double> stretch_;  ///< into the plane in which widths are measured
    bool closed_;
    std::ptrdiff_t size_;
    double spacing_;  ///< along this fault, if that is less than in the survey as a whole
};

}  // namespace

std::vector<Breakline> breaklines_of(const Fault<double>& fault, double spacing,
                                     const detail::io::Wrapping<double>& wrapping) {
    const CentreLine centre(fault, spacing, wrapping);
    std::vector<Breakline> lines;
    for (const Span span : centre.spans()) {
        if (fault.kind == FaultKind::crease) {
            lines.push_back(centre.crease(span));
        } else {
            for (const Side side : {Side::left, Side::right}) lines.push_back(centre.edge(side, span));
        }
    }
    // The inside of a loop may be narrower than the jump is wide.
    detail::erase_where(lines, [](const Breakline& line) { return line.vertices.size() < 2; });
    return lines;
}

std::vector<Breakline> rings_round(const Fault<double>& fault, double spacing,
                                   const detail::io::Wrapping<double>& wrapping) {
    const CentreLine centre(fault, spacing, wrapping);
    std::vector<Breakline> rings;
    for (const Span span : centre.spans()) {
        Breakline right = centre.edge(Side::right, span), left = centre.edge(Side::left, span);
        std::reverse(left.vertices.begin(), left.vertices.end());
        std::reverse(left.heights.begin(), left.heights.end());
        if (centre.is_loop(span)) return {std::move(right), std::move(left)};
        detail::append(right.vertices, left.vertices);
        detail::append(right.heights, left.heights);
        close_line(right);
        rings.push_back(std::move(right));
    }
    return rings;
}

}  // namespace faultline::cli
