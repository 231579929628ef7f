// The cut-offs of a fault, where the ground on each side meets it, with heights that the samples there support.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/strips.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// At one node, as in Station.
struct CutOffs {
    double heave = 0, top = 0, foot = 0;
};

/// The width of the ramp, or that of an empty strip along whose middle the curve was asked to run.
inline std::vector<double> heaves_along(const Pyramid& pyramid, const Trace& trace) {
    constexpr double setback = 0.25;  // in spacings: how much farther than a rim its nearest sample lies
    constexpr int span = 2;           // nodes on each side, over which the chance places of those samples even out
    std::vector<double> heaves(trace.nodes.size());
    if (trace.kind != FaultKind::jump) return heaves;
    if (pyramid.plan.gaps == Gaps::centre) {
        for (int k = 0; k < trace.size(); ++k) {
            const Node& node = trace[k];
            if (node.gap <= node.scale) continue;
            const double nearest = pyramid[node.sample_level()].distance_to_nearest(node.position);
            heaves[std::size_t(k)] = 2 * (nearest - setback * node.sample_spacing);
        }
        heaves = smoothed(trace, heaves, span);
    }
    for (std::size_t k = 0; k < heaves.size(); ++k) heaves[k] = (std::max)(heaves[k], trace.nodes[k].width);
    return heaves;
}

/// Bounds the heights of cut-offs. A side that is fitted to clutter, or to a few samples in a row, may go anywhere
/// when it is continued.
class HeightBounds {
public:
    explicit HeightBounds(const Pyramid& pyramid) : pyramid_(pyramid) {}

    /// The height nearest to `height` that the samples allow at a cut-off, whose direction is away from the curve.
    [[nodiscard]] double bounded(double height, const Node& node, const Line& cut_off) {
        // Of the range of both sides: ground that rises towards the curve goes on rising past its last sample.
        constexpr double leeway = 0.08;
        Ranges nearby = ranges_around(cut_off.point, node, cut_off.direction);
        if (follows_broad_strip(node) || is_empty(nearby.both)) {
            const Ranges beyond = ranges_around(cut_off.at(node.gap), node, cut_off.direction);
            nearby.own.include(beyond.own);
            nearby.both.include(beyond.both);
        }
        if (is_empty(nearby.both)) return height;
        const Interval<double>& range = is_empty(nearby.own) ? nearby.both : nearby.own;
        const double margin = leeway * (nearby.both.high - nearby.both.low);
        return std::clamp(height, range.low - margin, range.high + margin);
    }

private:
    /// Of the values on one side of the curve, and on both.
    struct Ranges {
        Interval<double> own, both;
    };

    static bool is_empty(const Interval<double>& range) { return range.low > range.high; }

    [[nodiscard]] Ranges ranges_around(const Vec& place, const Node& node, const Vec& outwards) {
        constexpr double radius = 4;      // in spacings: as far as the sides of a sharp jump are fitted
        constexpr std::size_t most = 50;  // samples: as many as that disc holds, unless they crowd, as on a wall
        const Level& level = pyramid_[node.sample_level()];
        const Field& field = level.fields.front();
        level.within(place, radius * node.sample_spacing, found_);
        double farthest = Box::endless;
        if (found_.size() > most) {
            distances_.clear();
            for (const Neighbour<double>& sample : found_) distances_.push_back(sample.squared_distance);
            farthest = quantile_in_place(distances_, double(most) / double(found_.size()));
        }
        Ranges ranges;
        for (const auto& [i, squared_distance] : found_) {
            if (squared_distance > farthest || level.is_spike(i) || !field.has(i)) continue;
            const Interval<double> value{field.value(i), field.value(i)};
            ranges.both.include(value);
            if (outwards.dot(level.site(i) - node.position) > 0) ranges.own.include(value);
        }
        return ranges;
    }

    const Pyramid& pyramid_;
    Neighbours found_;
    std::vector<double> distances_;
};

/// For each node of a trace whose sides, in the first field, were read from these windows.
inline std::vector<CutOffs> cut_offs_along(const Windows& windows, const Trace& trace) {
    const std::vector<double> heaves = heaves_along(windows.pyramid(), trace);
    HeightBounds bounds(windows.pyramid());
    std::vector<CutOffs> cut_offs;
    for (int k = 0; k < trace.size(); ++k) {
        const Node& node = trace[k];
        const double heave = heaves[std::size_t(k)];
        const auto height = [&](Side Window::*side, double on_curve, const Vec& outwards) {
            const Vec place = node.position + heave / 2 * outwards;
            // The node has detail that the windows lack, so they only give the rise from the curve.
            const auto rise = [&](std::size_t w) {
                const Window& window = *windows.all()[w];
                return (window.*side)(window.place(place)) - (window.*side)(window.place(node.position));
            };
            const double value = on_curve + (windows.nearest(k) != nullptr ? windows.blend(k, rise) : 0);
            return windows.pyramid().plan.wraps() ? value : bounds.bounded(value, node, {place, outwards});
        };
        const Vec leftwards = left_of(trace.tangent(k));
        cut_offs.push_back(
            {heave, height(&Window::left, node.left, leftwards), height(&Window::right, node.right, -leftwards)});
    }
    return cut_offs;
}

}  // namespace faultline::detail
