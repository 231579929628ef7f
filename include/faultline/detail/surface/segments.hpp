// The curves that a surface honours, as short segments.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// What the segments of one curve share.
struct CurveTraits {
    std::size_t number = 0;
    double width = 0;           ///< of a ramp
    double spacing = 0;         ///< the median h along it
    double circuit = HUGE_VAL;  ///< its length, if it is closed
    double overlap = 0;         ///< within this distance a point belongs to both sides. A jump has none
};

struct Segment {
    Vec from, to;
    CurveTraits curve = {};
    double arc_from = 0, arc_to = 0;   ///< lengths along the curve
    bool first = false, last = false;  ///< of an open curve

    [[nodiscard]] double length() const { return (to - from).norm(); }
    [[nodiscard]] Vec at(double t) const { return from + t * (to - from); }
    [[nodiscard]] Vec normal() const { return left_of(to - from).normalized(); }
    /// The t of its point that is nearest.
    [[nodiscard]] double foot(Vec point) const {
        const double squared_length = (to - from).squared_norm();
        return squared_length > 0 ? std::clamp((point - from).dot(to - from) / squared_length, 0.0, 1.0) : 0;
    }
    [[nodiscard]] double squared_distance(Vec point) const { return (point - at(foot(point))).squared_norm(); }

    [[nodiscard]] Segment part(double begin, double end) const {
        return {begin > 0 ? at(begin) : from, end < 1 ? at(end) : to, curve,           mix(arc_from, arc_to, begin),
                mix(arc_from, arc_to, end),   first && begin == 0,    last && end == 1};
    }
};

using Segments = std::vector<Segment>;

/// The part of a segment that is in a box.
inline std::optional<Segment> clipped(const Segment& segment, const Box& box) {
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
    return segment.part(enter, leave);
}

/// Adds the segment in parts that are no longer than so many local spacings.
inline void append_in_parts(Segments& segments, const Segment& whole, const PointCloud& cloud, double longest) {
    constexpr double finest = 1e-12;  // of the frame: some digits above rounding
    const double length = whole.length();
    if (length < finest || length <= longest * cloud.spacing_at(whole.at(0.5))) return segments.push_back(whole);
    append_in_parts(segments, whole.part(0, 0.5), cloud, longest);
    append_in_parts(segments, whole.part(0.5, 1), cloud, longest);
}

/// Those of the curve with this number, as far as it runs near the samples.
inline Segments segments_of(const Polyline& curve, std::size_t number, const PointCloud& cloud) {
    constexpr double kept_beyond = 0.1;  // the box of the samples, as a share of its longer side
    constexpr double longest = 4;        // in h: a search for midpoints then finds few segments in vain
    constexpr std::size_t places = 15;   // give the median spacing along a curve to a few percent
    const Box kept = cloud.box().grown(kept_beyond * cloud.box().longer_side());
    std::vector<Vec> vertices = curve.vertices;
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    const bool open = vertices.empty() || vertices.front() != vertices.back();
    Segments parts;
    double arc = 0;
    for (std::size_t k = 1; k < vertices.size(); ++k) {
        const double start = std::exchange(arc, arc + (vertices[k] - vertices[k - 1]).norm());
        const Segment whole{
            vertices[k - 1], vertices[k], {}, start, arc, open && k == 1, open && k + 1 == vertices.size()};
        if (const auto inside = clipped(whole, kept)) append_in_parts(parts, *inside, cloud, longest);
    }
    const double spacing = sampled_median(
        parts.size(), [&](std::size_t k) { return cloud.spacing_at(parts[k].from); }, places);
    for (Segment& part : parts)
        part.curve = {number, curve.kind == FaultKind::jump ? curve.width : 0, spacing, open ? HUGE_VAL : arc};
    return parts;
}

}  // namespace faultline::detail::surface
