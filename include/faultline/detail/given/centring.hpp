// A given curve may lie a little off its fault. The sides are read about a copy that lies on it.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/fields/joint_windows.hpp>
#include <faultline/detail/given/controls.hpp>
#include <faultline/detail/given/gauge.hpp>
#include <faultline/detail/refinement/ramp.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Between the shoulders, the share of the throw that lies beyond the trace tells how far off it is.
inline std::vector<double> shifts_to_middle(const Windows& windows, const Trace& trace) {
    std::vector<double> shifts(trace.nodes.size()), counts(shifts);
    for (int k = 0; k < trace.segments(); ++k) {
        const Window* window = windows.nearest(k);
        windows.band().visit_segment(k, [&](const BandSample& sample) {
            if (window == nullptr || std::abs(sample.offset) > trace[k].shoulder()) return;
            const Vec place = window->place(sample.site);
            const double height = (sample.value - window->right(place)) / (window->left(place) - window->right(place));
            if (!std::isfinite(height)) return;
            shifts[trace.slot(k)] += 2 * trace[k].shoulder() * (int(sample.offset > 0) - std::clamp(height, 0.0, 1.0));
            ++counts[trace.slot(k)];
        });
    }
    const int radius = int(nodes_per_reach(trace));
    shifts = smoothed(trace, shifts, radius), counts = smoothed(trace, counts, radius);
    for (std::size_t k = 0; k < shifts.size(); ++k) shifts[k] = counts[k] > 0 ? shifts[k] / counts[k] : 0;
    return shifts;
}

inline bool has_sure_throw(const Node& node) {
    constexpr double least_errors = 3;
    return std::abs(node.jump()) > least_errors * node.jump_error;
}

/// Where the throw is sure, the samples tell the middle of the fault and its width. The sides must clear both.
inline Trace centred_on_ramp(const Pyramid& pyramid, const Limits& limits, Trace trace) {
    constexpr int passes = 4;           // each may treble the width, and move by half the drawing error
    constexpr double first_width = 10;  // in h: sides that start on a ramp take its slope, and then show no ramp
    for (Node& node : trace.nodes) node.width = (std::min)(first_width * node.sample_spacing, limits.max_width);
    for (int pass = 0; pass < passes; ++pass) {
        trace = gauged(pyramid, limits, std::move(trace), given_scales.back());
        const Windows windows = first_windows(pyramid, trace);
        if (!read_sides(windows, trace)) {  // a small ring has no room for so wide a ramp
            for (Node& node : trace.nodes) node.width = 0;
            continue;
        }
        std::vector<double> widths = widths_along(windows, trace), shifts = shifts_to_middle(windows, trace);
        for (int k = 0; k < trace.size(); ++k) {
            if (!has_sure_throw(trace[k])) widths[trace.slot(k)] = shifts[trace.slot(k)] = 0;
        }
        const int radius = int(nodes_per_reach(trace));
        widths = smoothed(trace, widths, radius), shifts = smoothed(trace, shifts, radius);
        const Trace before = trace;
        for (int k = 0; k < trace.size(); ++k) {
            const double most = trace[k].margin / 2;
            trace[k].position += std::clamp(shifts[trace.slot(k)], -most, most) * left_of(before.tangent(k));
            trace[k].width = (std::min)(widths[trace.slot(k)], limits.max_width);
        }
        untangle(trace);
    }
    return trace;
}

/// Where there is no fault, the copy finds the steepest ripple of any correlated noise, and would report that. So it is
/// taken only if a fair part of it stands out from control lines too.
inline Trace centred_if_faulted(const Pyramid& pyramid, const Limits& limits, const Trace& given) {
    constexpr double least_share = 0.15;  // of its nodes: ripples give fewer
    const auto read = [&](Trace line) {
        const Windows windows = first_windows(pyramid, line);
        read_sides(windows, line);
        for (int k = 0; k < line.size(); ++k) {
            if (windows.nearest(k) == nullptr) line[k].sides() = Sides::unknown();
        }
        return line;
    };
    Trace centred = read(gauged(pyramid, limits, centred_on_ramp(pyramid, limits, given), given_scales.back()));
    calibrate_errors(centred, read);
    const auto count = [&](const auto& holds) {
        return double(std::count_if(centred.nodes.begin(), centred.nodes.end(), holds));
    };
    const double known = count([](const Node& node) { return !std::isnan(node.jump()); });
    return count(has_sure_throw) > least_share * known ? centred : gauged(pyramid, limits, given, given_scales.back());
}

}  // namespace faultline::detail
