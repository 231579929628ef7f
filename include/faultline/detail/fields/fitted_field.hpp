// The two sides of a trace in each field.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/fields/correlation.hpp>
#include <faultline/detail/fields/first_sides.hpp>
#include <faultline/detail/refinement/windows.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace faultline::detail {

/// Wrapped values are unwrapped along each side, so the jump may be off by whole periods.
struct FittedField {
    Trace trace;  ///< with the sides of this field
    Windows windows;
    double period = 0;

    /// The short way round.
    [[nodiscard]] double jump_at(int node) const { return wrapped(trace[node].jump(), period); }

    /// What the fault is known by, in units of the field; 0 without sides.
    [[nodiscard]] double signal_at(int node) const {
        if (!has_sides_at(node)) return 0;
        return trace.kind == FaultKind::jump ? jump_at(node) : trace[node].slope_change * trace[node].reach() / 2;
    }

    /// Of a sample, as it counts in placing the trace: misfit beyond the roughness does not average out along that.
    [[nodiscard]] double deviation_at(int node) const {
        constexpr double most_correlation = 5;  // a window holds about the square of this many samples of a side
        return trace[node].misfit * (std::min)(trace[node].misfit / trace[node].roughness, most_correlation);
    }

    /// The signal, less what may be the ground's own.
    [[nodiscard]] double believed_at(int node) const {
        constexpr double caution = 2;  // in errors: a signal of this size is halved
        const double signal = signal_at(node);
        return signal == 0 ? 0 : signal / (1 + square(caution * trace[node].jump_error / signal));
    }

    [[nodiscard]] bool has_sides_at(int node) const { return windows.nearest(node) != nullptr; }
    [[nodiscard]] bool has_sides() const {
        return std::any_of(windows.all().begin(), windows.all().end(),
                           [](const auto& window) { return window.has_value(); });
    }
};

/// Of a plain survey, along a trace whose nodes have sides to start from.
inline Windows plain_windows(const Pyramid& pyramid, const Trace& trace) {
    const Buffer<Projection> samples = samples_beside(pyramid, trace);
    return {pyramid, trace, Band(trace, samples, [&](std::size_t k) { return SampleValue::of(samples[k], 0); })};
}

/// A sparse field needs wider windows than those in which its fault was placed. False if these will do.
inline bool widen_to(double spacing, Trace& trace) {
    const auto is_finer = [&](const Node& node) { return node.scale < spacing; };
    if (std::none_of(trace.nodes.begin(), trace.nodes.end(), is_finer)) return false;
    for (Node& node : trace.nodes) {
        node.scale = (std::max)(node.scale, spacing);
        node.sample_spacing = (std::max)(node.sample_spacing, spacing);
    }
    return true;
}

/// `samples` are those beside the trace.
inline FittedField fitted_field(const Pyramid& pyramid, Trace trace, Buffer<Projection> samples, std::size_t field) {
    if (widen_to(pyramid.plan.fields[field].sparse_spacing, trace)) samples = samples_beside(pyramid, trace);
    erase_where(samples, [&](const Projection& p) { return !p.level->fields[field].has(p.sample); });
    const double period = pyramid.plan.fields[field].period;
    const FirstSide left(trace, samples, field, Hand::left, period), right(trace, samples, field, Hand::right, period);
    for (int k = 0; k < trace.size(); ++k) trace[k].sides() = {left.at(k, trace.point(k)), right.at(k, trace.point(k))};
    const auto read = [&](std::size_t k) {
        const Projection& p = samples[k];
        SampleValue sample = SampleValue::of(p, field);
        if (period == 0) return sample;
        const double expected = (p.hand() == Hand::left ? left : right).at(p.nearest_node(trace), p.site());
        sample.value = expected + wrapped(sample.value - expected, period);
        return sample;
    };
    Windows windows(pyramid, trace, Band(trace, samples, read));
    read_sides(windows, trace);
    return {std::move(trace), std::move(windows), period};
}

inline OfFields<FittedField> fitted_fields(const Pyramid& pyramid, const Trace& trace,
                                           const Buffer<Projection>& samples) {
    OfFields<FittedField> fields;
    for (std::size_t c = 0; c < pyramid.plan.fields.size(); ++c)
        fields.push_back(fitted_field(pyramid, trace, samples, c));
    return fields;
}

}  // namespace faultline::detail
