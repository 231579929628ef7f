// A curve that the caller gave may run far beyond the samples. These are its stretches near them.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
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

}  // namespace faultline::detail
