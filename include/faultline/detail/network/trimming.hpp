// Options::min_jump and max_width. They trim last, so that they move no curve.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/fields/fitted_field.hpp>
#include <faultline/detail/survey/limits.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Options::min_jump is in the units of the input, and the joint field is not. The report reads the sides anew.
inline void take_norm_for_jump(const Pyramid& pyramid, Trace& trace) {
    const OfFields<FittedField> fields = fitted_fields(pyramid, trace, samples_beside(pyramid, trace));
    const long double unit = pyramid.finest().samples.frame().value_unit;
    for (int k = 0; k < trace.size(); ++k) {
        long double norm = 0;
        for (std::size_t c = 0; c < fields.size(); ++c) {
            if (fields[c].has_sides_at(k))
                norm = std::hypot(norm, fields[c].jump_at(k) * pyramid.plan.fields[c].unit / unit);
        }
        trace[k].left = double(norm), trace[k].right = 0;
    }
}

/// The stretches of a jump that are within the limits, but for short lapses.
inline Traces stretches_within(const Limits& limits, const Trace& trace) {
    if (trace.kind == FaultKind::crease) return {trace};
    std::vector<double> merits;
    for (const Node& node : trace.nodes) {
        // From -1 at half the least jump to 1 at one and a half times it.
        const double for_jump =
            limits.min_jump > 0 ? std::clamp(2 * (node.jump() / limits.min_jump - 1), -1.0, 1.0) : 1;
        merits.push_back(node.width > limits.max_width ? -1 : for_jump);
    }
    if (*std::min_element(merits.begin(), merits.end()) >= 0) return {trace};
    return runs_of(trace, best_stretches(trace, merits));
}

/// The same for a network, with the junctions that those stretches still have.
inline Network within_limits(const Limits& limits, Network whole) {
    Network kept;
    std::vector<std::size_t> firsts{0};  // of the stretches of each trace
    for (Trace& trace : whole.traces) {
        append(kept.traces, stretches_within(limits, std::exchange(trace, {})));
        firsts.push_back(kept.traces.size());
    }
    for (const auto& [position, ending, through] : whole.junctions) {
        const auto stretch_there = [&, place = Vec(position)](std::size_t t) -> std::optional<std::size_t> {
            for (std::size_t stretch = firsts[t]; stretch < firsts[t + 1]; ++stretch) {
                if (kept.traces[stretch].has_node_at(place)) return stretch;
            }
            return std::nullopt;
        };
        const auto first = stretch_there(ending), second = stretch_there(through);
        if (first && second) kept.junctions.push_back({position, *first, *second});
    }
    return kept;
}

}  // namespace faultline::detail
