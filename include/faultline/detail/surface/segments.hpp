// The curves that a surface honours, as short segments.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/ground.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail::surface {

struct Segment {
    Vec from, to;
    std::size_t curve = 0;
    double width = 0;                  ///< of a ramp
    bool first = false, last = false;  ///< of an open curve

    [[nodiscard]] Vec at(double t) const { return from + t * (to - from); }
    [[nodiscard]] Vec normal() const { return left_of(to - from).normalized(); }
    /// The t of its point that is nearest.
    [[nodiscard]] double foot(Vec point) const {
        const double squared_length = (to - from).squared_norm();
        return squared_length > 0 ? std::clamp((point - from).dot(to - from) / squared_length, 0.0, 1.0) : 0;
    }
    [[nodiscard]] double squared_distance(Vec point) const { return (point - at(foot(point))).squared_norm(); }
};

using Segments = std::vector<Segment>;

/// The part of a segment that is in a box.
inline std::optional<Segment> clipped(Segment segment, const Box& box) {
    double enter = 0, leave = 1;
    const auto narrow = [&](double from, double to, double low, double high) {
        if (from == to) return from >= low && from <= high;
        const double a = (low - from) / (to - from), b = (high - from) / (to - from);
        enter = (std::max)(enter, (std::min)(a, b));
        leave = (std::min)(leave, (std::max)(a, b));
        return enter < leave;
    };
    if (!narrow(segment.from.x(), segment.to.x(), box.low.x(), box.high.x()) ||
        !narrow(segment.from.y(), segment.to.y(), box.low.y(), box.high.y())) {
        return std::nullopt;
    }
    const Segment whole = segment;
    if (enter > 0) segment.from = whole.at(enter);
    if (leave < 1) segment.to = whole.at(leave);
    return segment;
}

/// Adds the segment in parts that each pass only a few samples.
inline void append_in_parts(Segments& segments, const Segment& whole, const Ground& ground) {
    constexpr double longest = 2.5;   // in h: a search for midpoints then finds few segments in vain
    constexpr double finest = 1e-12;  // of the frame: some digits above rounding
    const double length = (whole.to - whole.from).norm();
    if (length < finest || length <= longest * ground.spacing_at(whole.at(0.5))) return segments.push_back(whole);
    Segment first = whole, second = whole;
    first.to = second.from = whole.at(0.5);
    first.last = second.first = false;
    append_in_parts(segments, first, ground);
    append_in_parts(segments, second, ground);
}

/// Those of the curve with this number, as far as it runs near the samples.
inline Segments segments_of(const Polyline& curve, std::size_t number, const Ground& ground) {
    constexpr double kept_beyond = 0.1;  // the box of the samples, as a share of its longer side
    const Box kept = ground.box().grown(kept_beyond * ground.box().longer_side());
    const double width = curve.kind == FaultKind::jump ? curve.width : 0;
    std::vector<Vec> vertices = curve.vertices;
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    Segments parts;
    for (std::size_t k = 1; k < vertices.size(); ++k) {
        const bool open = !(vertices.front() == vertices.back());
        const Segment whole{vertices[k - 1], vertices[k],    number,
                            width,           open && k == 1, open && k + 1 == vertices.size()};
        if (const auto inside = clipped(whole, kept)) append_in_parts(parts, *inside, ground);
    }
    return parts;
}

/// The sharp jumps, which part the samples, and the creases and ramps, along which the surface bends.
struct Breaks {
    Segments cuts, bends;
};

inline Breaks breaks_of(const std::vector<Polyline>& curves, const Ground& ground) {
    constexpr double least_ramp = 1.5;  // in h: a narrower one holds too few samples to show its shape
    constexpr std::size_t places = 15;  // give the median spacing along a curve to a few percent
    Breaks breaks;
    for (std::size_t c = 0; c < curves.size(); ++c) {
        const Polyline& curve = curves[c];
        const Segments parts = segments_of(curve, c, ground);
        const auto spacing_at = [&](std::size_t k) { return ground.spacing_at(parts[k].from); };
        const bool cuts =
            curve.kind == FaultKind::jump &&
            (curve.width == 0 || curve.width < least_ramp * sampled_median(parts.size(), spacing_at, places));
        Segments& kind = cuts ? breaks.cuts : breaks.bends;
        kind.insert(kind.end(), parts.begin(), parts.end());
    }
    return breaks;
}

}  // namespace faultline::detail::surface
