// The curves that a surface honours, as short segments that can be searched.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/ground.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// In the local frame. A closed curve repeats its first vertex.
struct Polyline {
    std::vector<Vec> vertices;
    FaultKind kind = FaultKind::jump;
    double width = 0;
};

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

/// Adds the segment in parts that are no longer than `longest`.
inline void append_in_parts(Segments& segments, const Segment& whole, double longest) {
    constexpr double most_parts = 1e5;  // more than there are spacings across any survey that fits in memory
    const int parts = int((std::min)(std::ceil((whole.to - whole.from).norm() / longest), most_parts));
    for (int k = 0; k < parts; ++k) {
        segments.push_back({whole.at(double(k) / parts), k + 1 == parts ? whole.to : whole.at(double(k + 1) / parts),
                            whole.curve, whole.width, whole.first && k == 0, whole.last && k + 1 == parts});
    }
}

/// The sharp jumps, which part the samples, and the creases and ramps, along which the surface bends.
struct Breaks {
    Segments cuts, bends;
};

inline Breaks breaks_of(const std::vector<Polyline>& curves, const Ground& ground) {
    constexpr double longest = 2;       // in h: a search for midpoints then finds few segments in vain
    constexpr double least_ramp = 1.5;  // in h: a narrower one holds too few samples to show its shape
    const Box& extent = ground.box();
    const Vec size = extent.high - extent.low, margin = Vec(1, 1) * (0.1 * (std::max)(size.x(), size.y()));
    Breaks breaks;
    for (std::size_t c = 0; c < curves.size(); ++c) {
        std::vector<Vec> vertices = curves[c].vertices;
        vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
        Segments parts;
        for (std::size_t k = 1; k < vertices.size(); ++k) {
            const bool open = !(vertices.front() == vertices.back());
            const double width = curves[c].kind == FaultKind::jump ? curves[c].width : 0;
            const Segment whole{vertices[k - 1], vertices[k],    c,
                                width,           open && k == 1, open && k + 1 == vertices.size()};
            const auto inside = clipped(whole, {extent.low - margin, extent.high + margin});
            if (inside) append_in_parts(parts, *inside, longest * ground.spacing());
        }
        const auto spacing_at = [&](std::size_t k) { return ground.spacing_at(parts[k].from); };
        constexpr std::size_t places = 15;  // give the median spacing along the curve to a few percent
        const bool cuts =
            curves[c].kind == FaultKind::jump &&
            (curves[c].width == 0 || curves[c].width < least_ramp * sampled_median(parts.size(), spacing_at, places));
        Segments& kind = cuts ? breaks.cuts : breaks.bends;
        kind.insert(kind.end(), parts.begin(), parts.end());
    }
    return breaks;
}

class SegmentIndex {
public:
    explicit SegmentIndex(Segments segments)
        : segments_(std::move(segments)), middles_(middles_of(segments_)), search_(middles_) {
        for (const Segment& s : segments_) slack_ = (std::max)(slack_, ((s.to - s.from).norm() + s.width) / 2);
    }

    [[nodiscard]] const Segments& all() const { return segments_; }

    /// Calls visit(index) for each segment that, with its ramp, reaches into the disc; in order along each curve.
    template <class Visit>
    void visit_in(const Disc& disc, Found& found, const Visit& visit) const {
        if (segments_.empty()) return;
        search_.within(disc.centre, disc.radius + slack_, found);
        for (const Neighbour<double>& near : found) {
            const Segment& segment = segments_[near.index];
            if (segment.squared_distance(disc.centre) <= square(disc.radius + segment.width / 2)) visit(near.index);
        }
    }

private:
    static Points<double> middles_of(const Segments& segments) {
        Points<double> middles;
        for (const Segment& segment : segments) middles.push_back(segment.at(0.5));
        return middles;
    }

    Segments segments_;
    Points<double> middles_;
    NeighbourSearch<double> search_;
    double slack_ = 0;
};

}  // namespace faultline::detail::surface
