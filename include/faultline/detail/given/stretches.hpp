// A curve that the caller gave may run far beyond the samples. These are its stretches near them.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

struct GivenStretch {
    Chain<double> chain;
    Interval<double> shares;  ///< of the length of the whole curve, at its ends
};

/// The shares of a segment between which it lies in the square that holds the samples. Empty if `low` is the greater.
inline Interval<double> shares_near_samples(const Line& segment) {
    constexpr double half_side = 2;  // in the local frame
    Interval<double> shares{0, 1};
    for (const Vec axis : {Vec(1, 0), Vec(0, 1)}) {
        const double start = axis.dot(segment.point), step = axis.dot(segment.direction);
        if (step == 0 && std::abs(start) > half_side) return {1, 0};
        if (step == 0) continue;
        shares.low = (std::max)(shares.low, (-std::copysign(half_side, step) - start) / step);
        shares.high = (std::min)(shares.high, (std::copysign(half_side, step) - start) / step);
    }
    return shares;
}

/// Of a curve in the local frame. No segment of theirs is longer than `longest`.
inline std::vector<GivenStretch> stretches_near_samples(Chain<double> curve, double longest) {
    if (curve.closure == Closure::closed) curve.points.push_back(Point<double>(curve.points.front()));
    std::vector<GivenStretch> stretches;
    double arc = 0;
    bool goes_on = false;
    for (std::size_t k = 0; k + 1 < curve.points.size(); ++k) {
        const Line segment{curve.points[k], Vec(curve.points[k + 1]) - curve.points[k]};
        const double length = std::hypot(segment.direction.x(), segment.direction.y());
        const auto [from, to] = shares_near_samples(segment);
        if (length > 0 && from < to) {
            if (!goes_on) stretches.push_back({{{segment.at(from)}}, {arc + from * length, 0}});
            const int parts = 1 + int((to - from) * length / longest);
            for (int part = 1; part <= parts; ++part)
                stretches.back().chain.points.push_back(segment.at(mix(from, to, double(part) / parts)));
            stretches.back().shares.high = arc + to * length;
        }
        if (length > 0) goes_on = from < to && to == 1;
        arc += length;
    }
    for (auto& [chain, shares] : stretches) {
        shares = {shares.low / arc, shares.high / arc};
        if (curve.closure == Closure::open || shares.low > 0 || shares.high < 1) continue;
        chain.closure = Closure::closed;
        chain.points.pop_back();
    }
    return stretches;
}

/// The share of the whole curve at which each node of a trace lies, and the first again if it is closed. The trace is a
/// smoothed and shifted copy of the stretch, so its own length would not tell.
inline std::vector<double> shares_along(const GivenStretch& stretch, const Trace& trace) {
    constexpr double most_detour = 3;  // of the stretch, over the chord between two nodes
    const Trace course = trace_through(stretch.chain, trace.kind, [](const Vec& /*point*/) { return 0; });
    std::vector<double> arcs{0}, shares{stretch.shares.low};
    for (int j = 0; j < course.segments(); ++j) arcs.push_back(arcs.back() + course.chord(j, j + 1).norm());
    double arc = 0;
    for (int k = 1, first = 0; k < trace.segments(); ++k) {
        const double farthest = arc + most_detour * trace.chord(k - 1, k).norm() + trace[k].shoulder(), last_arc = arc;
        double least = std::numeric_limits<double>::infinity();
        for (int j = first; j < course.segments() && arcs[std::size_t(j)] < farthest; ++j) {
            const Line segment = course.segment(j);
            const double share = std::clamp(
                segment.direction.dot(trace.point(k) - segment.point) / segment.direction.squared_norm(), 0.0, 1.0);
            const double distance = (segment.at(share) - trace.point(k)).norm();
            if (!(distance < least)) continue;
            least = distance, first = j;
            arc = (std::max)(last_arc, mix(arcs[std::size_t(j)], arcs[std::size_t(j) + 1], share));
        }
        shares.push_back(mix(stretch.shares.low, stretch.shares.high, arc / arcs.back()));
    }
    shares.push_back(stretch.shares.high);
    return shares;
}

}  // namespace faultline::detail
