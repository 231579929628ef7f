// Reads every field along a finished trace.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/fields/joint_windows.hpp>
#include <faultline/detail/refinement/slip_detail.hpp>
#include <faultline/detail/refinement/strips.hpp>
#include <faultline/detail/report/cut_offs.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Of those that are not NaN, or else NaN.
inline double median_of_known(std::vector<double> values) {
    erase_where(values, [](double value) { return std::isnan(value); });
    return values.empty() ? std::numeric_limits<double>::quiet_NaN() : median_in_place(values);
}

struct Measured {
    Trace trace;                               ///< with the sides of the one field, or of the joint field
    OfFields<std::vector<Sides>> fields = {};  ///< at each node
    std::vector<CutOffs> cut_offs = {};        ///< of the first
    double in_gaps = 0;

    void add_field(const Trace& own) { fields.emplace_back(own.nodes.begin(), own.nodes.end()); }

    /// The norm of the jumps at a node, in the units of the input. NaN if no field is known there.
    [[nodiscard]] long double norm_at(std::size_t k, const Plan& plan) const {
        long double norm = std::numeric_limits<long double>::quiet_NaN();
        for (std::size_t c = 0; c < fields.size(); ++c) {
            const long double jump = fields[c][k].jump() * plan.fields[c].unit;
            if (!std::isnan(jump)) norm = std::hypot(std::fmax(norm, 0.0L), jump);
        }
        return norm;
    }

    template <class Visit>
    void parts(Visit& visit) {
        visit(trace), visit(fields), visit(cut_offs), visit(in_gaps);
    }
};

/// Gives a jump its detail, and takes it the short way round.
inline void complete_profile(FittedField& field) {
    if (field.trace.kind == FaultKind::jump) add_slip_detail(field.windows, field.trace);
    if (field.period == 0) return;
    for (Node& node : field.trace.nodes) node.right = node.left - wrapped(node.jump(), field.period);
}

/// Where no field has samples on both sides, each keeps the sides of its nearest node that has.
inline Measured with_each_field(const Pyramid& pyramid, const Trace& trace, OfFields<FittedField> fields) {
    std::vector<bool> is_read(trace.nodes.size());
    for (const FittedField& field : fields) {
        for (int k = 0; k < trace.size(); ++k)
            is_read[std::size_t(k)] = is_read[std::size_t(k)] || field.has_sides_at(k);
    }
    Measured measured{trace};
    for (FittedField& field : fields) {
        const bool is_known = field.has_sides();
        if (is_known) complete_profile(field);
        for (int k = 0; k < trace.size() && !pyramid.plan.is_plain(); ++k) {
            if (!field.has_sides_at(k) && (is_read[std::size_t(k)] || !is_known))
                field.trace[k].sides() = Sides::unknown();
        }
        measured.add_field(field.trace);
    }
    measured.cut_offs = cut_offs_along(fields.front().windows, fields.front().trace);
    if (pyramid.plan.is_plain()) measured.trace = std::move(fields.front().trace);
    return measured;
}

/// Turns a jump so that the first field is higher on its left.
inline void orient(Measured& measured, const Plan& plan) {
    std::vector<double> jumps;
    for (const Sides& sides : measured.fields.front()) jumps.push_back(sides.jump());
    if (measured.trace.kind != FaultKind::jump || !(median_of_known(jumps) < 0)) return;
    measured.trace.reverse();
    if (!plan.is_plain()) {  // the joint field is higher on the left whichever way the trace runs
        for (Node& node : measured.trace.nodes) std::swap(node.left, node.right);
    }
    for (std::vector<Sides>& field : measured.fields) {
        std::reverse(field.begin(), field.end());
        for (Sides& sides : field) std::swap(sides.left, sides.right);
    }
    std::reverse(measured.cut_offs.begin(), measured.cut_offs.end());
    for (CutOffs& pair : measured.cut_offs) std::swap(pair.top, pair.foot);
}

/// Of a trace that was found, where it now lies.
inline Measured measured_along(const Pyramid& pyramid, Trace trace, Method method) {
    OfFields<FittedField> fields;
    const auto read = [&](const Windows& windows) {
        read_sides(windows, trace);
        return method == Method::paper ? 0 : length_in_strips(windows, trace);
    };
    double in_gaps = 0;
    if (pyramid.plan.is_plain()) {
        Windows windows = plain_windows(pyramid, trace);
        in_gaps = read(windows);
        fields.push_back({trace, std::move(windows)});
    } else {
        const Buffer<Projection> samples = samples_beside(pyramid, trace);
        fields = fitted_fields(pyramid, trace, samples);
        in_gaps = read(JointField(pyramid.plan, trace, samples, fields).windows(pyramid));
    }
    Measured measured = with_each_field(pyramid, trace, std::move(fields));
    measured.in_gaps = in_gaps;
    orient(measured, pyramid.plan);
    return measured;
}

}  // namespace faultline::detail
