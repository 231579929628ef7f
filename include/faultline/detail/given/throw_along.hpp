// The throw along a given curve, which may lie on no fault at all, and its error.
#pragma once

#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/given/gauge.hpp>
#include <faultline/detail/refinement/slip_detail.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// They are NaN where a side lacks samples.
inline Trace with_sides(const Pyramid& pyramid, Trace trace) {
    const Windows windows(pyramid, trace);
    if (read_sides(windows, trace)) add_slip_detail(windows, trace);
    for (int k = 0; k < trace.size(); ++k) {
        Node& node = trace[k];
        const bool is_among_samples = clearance(pyramid.finest(), node.position) == 0 ||
                                      is_surrounded(pyramid[node.sample_level()], node.position, node.reach());
        if (windows.nearest(k) == nullptr || !is_among_samples) node.left = std::numeric_limits<double>::quiet_NaN();
    }
    return trace;
}

/// Correlated noise fools the fits, but it fools them as much along a line beside the fault, where the throw is
/// zero. Raises the errors to what two such lines give, and returns the usual one, or infinity if there is no
/// room for them.
inline double calibrate_errors(const Pyramid& pyramid, Trace& trace) {
    constexpr double unknown = std::numeric_limits<double>::infinity();
    constexpr double span = 8;  // in reaches, each way: a dozen independent readings
    std::array<Trace, 2> controls{trace, trace};
    for (int k = 0; k < trace.size(); ++k) {
        const Vec aside = (trace[k].reach() + trace[k].shoulder()) * left_of(trace.tangent(k));
        for (Trace& control : controls) {
            Node& node = control[k];
            node.position += &control == controls.data() ? aside : -aside;
            node.left = node.right = pyramid.finest().value(pyramid.finest().nearest(node.position));
        }
    }
    for (Trace& control : controls) control = with_sides(pyramid, std::move(control));

    // By a mean of square roots, which another fault across a control hardly raises.
    constexpr double of_gaussian = 0.822;  // that mean, for a deviation of 1
    std::vector<double> roots(trace.nodes.size()), counts(roots), errors;
    const NodeIndex index({trace});
    for (const Trace& control : controls) {
        for (std::size_t k = 0; k < roots.size(); ++k) {
            // Inside a tight bend, a control comes back to the fault.
            const auto any = [](const NodeRef& /*ref*/) { return true; };
            if (std::isnan(control.nodes[k].jump()) ||
                index.any_within(control.nodes[k].position, trace.nodes[k].reach(), any))
                continue;
            roots[k] += std::sqrt(std::abs(control.nodes[k].jump())), ++counts[k];
        }
    }
    const int radius = int(span * nodes_per_reach(trace));
    roots = smoothed(trace, roots, radius), counts = smoothed(trace, counts, radius);
    for (std::size_t k = 0; k < roots.size(); ++k) {
        Node& node = trace.nodes[k];
        if (counts[k] > 0) node.jump_error = (std::max)(node.jump_error, square(roots[k] / counts[k] / of_gaussian));
        if (!std::isnan(node.jump())) errors.push_back(counts[k] > 0 ? node.jump_error : unknown);
    }
    return errors.empty() ? unknown : median_in_place(errors);
}

/// A centred trace with its sides, at the scale that gives the least error.
inline Trace throw_along(const Pyramid& pyramid, const Limits& limits, const Trace& centred) {
    Trace best;
    double least = std::numeric_limits<double>::infinity();
    for (const double scale : given_scales) {
        Trace trace = with_sides(pyramid, gauged(pyramid, limits, centred, scale));
        const double error = calibrate_errors(pyramid, trace);
        if (error < least || !std::isfinite(least)) least = error, best = std::move(trace);
    }
    return best;
}

}  // namespace faultline::detail
