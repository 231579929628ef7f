// The lines that run beside a fault, at the cut-offs of its two sides.
#pragma once

#include <faultline/io/detail/trace.hpp>
#include <faultline/io/detail/wrapping.hpp>
#include <faultline/result.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::io {

enum class Side { left = 1, right = -1 };

template <class Scalar>
void close_line(SurveyedLine<Scalar>& line) {
    if (line.points.size() < 2) return;
    line.points.push_back(line.points.front());
    line.heights.push_back(line.heights.front());
}

/// The vertices [begin, end) of a fault. On a closed one they may run on past the last.
struct Span {
    std::ptrdiff_t begin = 0, end = 0;
};

/// The vertices of a fault, around which a closed one wraps.
template <class Scalar>
class CentreLine {
public:
    CentreLine(const Fault<Scalar>& fault, const Result<Scalar>& result)
        : trace_(trace(fault, result.spacing, {}, wrapping_of(result))),
          wrapping_(wrapping_of(result)),
          higher_(!fault.fields.empty() && fault.fields.front().typical_jump < 0 ? Side::right : Side::left),
          stretch_(Scalar(1), fault.curve.aspect()),
          closed_(fault.closed()),
          size_(static_cast<std::ptrdiff_t>(trace_.vertices.size()) - (closed_ ? 1 : 0)),
          spacing_((std::min)(result.spacing,
                              fault.length() / static_cast<Scalar>((std::max<std::size_t>)(fault.profile.size(), 1)))) {
    }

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

    [[nodiscard]] Side higher() const { return higher_; }
    [[nodiscard]] bool is_loop(Span span) const { return closed_ && span.end - span.begin == size_; }

    [[nodiscard]] SurveyedLine<Scalar> crease(Span span) const {
        SurveyedLine<Scalar> line;
        for (std::ptrdiff_t i = span.begin; i < span.end; ++i) {
            line.points.push_back(trace_.vertices[index(i)]);
            line.heights.push_back(
                wrapping_.between(height(Side::left, index(i)), height(Side::right, index(i)), Scalar(0.5)));
        }
        if (is_loop(span)) close_line(line);
        return line;
    }

    [[nodiscard]] SurveyedLine<Scalar> edge(Side side, Span span) const {
        // A triangulation has one height at each place, so even a sharp jump needs some width.
        constexpr auto least_width_in_spacings = Scalar(0.1);
        SurveyedLine<Scalar> line;
        for (std::ptrdiff_t i = span.begin; i < span.end; ++i) {
            const Scalar offset =
                (std::max)({least_width_in_spacings * spacing_, trace_.width[index(i)], trace_.heave[index(i)]}) / 2;
            const Point<Scalar> along = heading(i) + heading(i - 1);
            const Point<Scalar> leftwards = Point<Scalar>(-along.y(), along.x()).stableNormalized();
            const Point<Scalar> vertex = at(i) + Scalar(static_cast<int>(side)) * offset * leftwards;
            if (leftwards.isZero() || is_crowded(vertex, i, offset)) continue;
            line.points.emplace_back(vertex.cwiseQuotient(stretch_));
            line.heights.push_back(height(side, index(i)));
        }
        if (is_loop(span)) close_line(line);
        return line;
    }

private:
    /// At the cut-off, or on the curve if that is all that is known.
    [[nodiscard]] Scalar height(Side side, std::size_t i) const {
        const Scalar at_cut_off = (side == Side::left ? trace_.top : trace_.foot)[i];
        return std::isnan(at_cut_off) ? (side == Side::left ? trace_.left : trace_.right)[i] : at_cut_off;
    }

    [[nodiscard]] std::size_t index(std::ptrdiff_t i) const {
        return static_cast<std::size_t>(closed_ ? (i + size_) % size_ : std::clamp<std::ptrdiff_t>(i, 0, size_ - 1));
    }

    [[nodiscard]] Point<Scalar> at(std::ptrdiff_t i) const { return trace_.vertices[index(i)].cwiseProduct(stretch_); }

    /// To the next vertex, and zero beyond an end. at(i + 1) - at(i) is not, where its products are fused into it.
    [[nodiscard]] Point<Scalar> heading(std::ptrdiff_t i) const {
        return (trace_.vertices[index(i + 1)] - trace_.vertices[index(i)]).cwiseProduct(stretch_).stableNormalized();
    }

    /// Whether another part of the curve is nearer to `vertex` than its own, as inside a bend that is tighter than
    /// the offset. The line would there loop over itself.
    [[nodiscard]] bool is_crowded(const Point<Scalar>& vertex, std::ptrdiff_t own, Scalar offset) const {
        constexpr auto nearer = Scalar(0.999);  // by more than rounding
        constexpr Scalar reach = 8;             // in offsets along the curve: round a corner of 15 degrees
        for (const std::ptrdiff_t step : {-1, 1}) {
            for (std::ptrdiff_t i = own + step; std::abs(i - own) < size_; i += step) {
                if (distance_to_segment(vertex, at(i), at(i + step)) < nearer * offset) return true;
                if ((at(i) - at(own)).stableNorm() > reach * offset || index(i) == index(i + step)) break;
            }
        }
        return false;
    }

    Trace<Scalar> trace_;
    Wrapping<Scalar> wrapping_;
    Side higher_;            ///< the first of several fields may fall where the others rise
    Point<Scalar> stretch_;  ///< into the plane in which widths are measured
    bool closed_;
    std::ptrdiff_t size_;
    Scalar spacing_;  ///< along this fault, if that is less than in the survey as a whole
};

}  // namespace faultline::detail::io
