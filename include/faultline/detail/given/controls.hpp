// The error of a throw, from control lines beside the fault.
#pragma once

#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/node_index.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// Correlated noise fools the fits, but it fools them as much along a line beside the fault, where the throw is
/// zero. Raises the errors to what two such lines give, and returns the usual one, or infinity if there is no
/// room for them. read(line) gives it its sides, which may be unknown.
template <class Read>
double calibrate_errors(Trace& trace, const Read& read) {
    constexpr double unknown = std::numeric_limits<double>::infinity();
    constexpr double span = 8;  // in reaches, each way: a dozen independent readings
    std::array<Trace, 2> controls{trace, trace};
    for (int k = 0; k < trace.size(); ++k) {
        const Vec aside = (trace[k].reach() + trace[k].shoulder()) * left_of(trace.tangent(k));
        controls[0][k].position += aside, controls[1][k].position += -aside;
    }
    for (Trace& control : controls) control = read(control);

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

}  // namespace faultline::detail
