// Whether the samples bear out a straight continuation of a trace.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/fields/joint_windows.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// How much of a fault's signal its bridge has, in the combination of fields that shows it a reach from its end. The
/// joint field of the bridge itself would take up any ripple.
inline double share_in_fields(const Pyramid& pyramid, const Trace& trace, End end, const Trace& bridge) {
    const Node& from = end_node(trace, end);
    const int depth = from.steps_in(from.reach()), outer = inside(trace, end), inner = inside(trace, end, 2 * depth);
    const int first = (std::min)(outer, inner), sound = inside(trace, end, depth) - first;
    const auto fields_along = [&](const Trace& line) {
        return fitted_fields(pyramid, line, samples_beside(pyramid, line));
    };
    const OfFields<FittedField> known = fields_along(trace.part(first, (std::max)(outer, inner))),
                                ahead = fields_along(bridge);
    std::vector<double> shares;
    for (int k = 0; k < bridge.size(); ++k) {
        double sum = 0, whole = 0;
        for (std::size_t c = 0; c < known.size(); ++c) {
            if (!known[c].has_sides_at(sound) || !ahead[c].has_sides_at(k)) continue;
            const double weight = known[c].believed_at(sound) / square(known[c].deviation_at(sound)),
                         signal = known[c].signal_at(sound);
            const double period = trace.kind == FaultKind::jump ? known[c].period : 0;
            sum += weight * (signal + wrapped(ahead[c].signal_at(k) - signal, period)), whole += weight * signal;
        }
        if (whole > 0) shares.push_back(sum / whole);
    }
    return median_in_place(shares);
}

/// Whether the fault goes on from an end to a point, with a fair part of its size. `sine` is that of the angle at which
/// it would meet another fault there: only the samples in the wedge between the two could speak against it.
inline bool continues_to(const Pyramid& pyramid, const Trace& trace, End end, const Vec& point, double sine = 1) {
    constexpr double unseen = 3;          // in scales: a wedge too narrow to fit a side in
    constexpr double least_sine = 0.35;   // 20 degrees: a tip that runs beside a fault need not join it
    constexpr double least_share = 0.25;  // of the size: a lesser feature is not the same fault
    const Node& from = end_node(trace, end);
    const double distance = (point - from.position).norm();
    const bool is_behind = (point - from.position).dot(ray_from(trace, end).direction) < 0;
    if (is_behind || distance * (std::max)(sine, least_sine) < unseen * from.scale + from.gap) return true;
    Trace bridge{trace.kind, Closure::open, {from, from}};
    bridge[end == End::head ? 1 : 0].position = point;
    resample(bridge);
    for (int k = 0; k < bridge.size(); ++k) {
        if (void_at(pyramid, bridge, k) != Void::none) return false;
    }
    if (!read_sides(windows_along(pyramid, bridge), bridge)) return distance < 2 * largest_hole * from.spacing;
    // The size at the very end may already be spoilt by whatever stopped the trace.
    const Node& sound = end_node(trace, end, from.steps_in(from.reach()));
    if (!pyramid.plan.is_plain()) return share_in_fields(pyramid, trace, end, bridge) > least_share;
    const auto share = [&](const Node& node) {
        return trace.kind == FaultKind::jump ? node.jump() / std::abs(sound.jump())
                                             : node.slope_change / sound.slope_change;
    };
    return typical(bridge, share) > least_share;
}

}  // namespace faultline::detail
