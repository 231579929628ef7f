// The throw along a given curve, which may lie on no fault at all, and its error.
#pragma once

#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/given/controls.hpp>
#include <faultline/detail/given/gauge.hpp>
#include <faultline/detail/refinement/slip_detail.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/report/measured.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The sides are unknown where one lacks samples.
inline FittedField with_sides(const Pyramid& pyramid, const Trace& trace, std::size_t field) {
    FittedField fitted = fitted_field(pyramid, trace, samples_beside(pyramid, trace), field);
    if (fitted.has_sides()) complete_profile(fitted);
    for (int k = 0; k < trace.size(); ++k) {
        Node& node = fitted.trace[k];
        const bool is_among_samples = clearance(pyramid.finest(), node.position) == 0 ||
                                      is_surrounded(pyramid[node.sample_level()], node.position, node.reach());
        if (!fitted.has_sides_at(k) || !is_among_samples) node.sides() = Sides::unknown();
    }
    return fitted;
}

/// Along a centred trace, at the scale that gives the least errors.
inline Measured throw_along(const Pyramid& pyramid, const Limits& limits, const Trace& centred) {
    OfFields<FittedField> best;
    double least = std::numeric_limits<double>::infinity();
    for (const double scale : given_scales) {
        const Trace trace = gauged(pyramid, limits, centred, scale);
        OfFields<FittedField> fields;
        double error = 0;  // the logarithm of their product
        for (std::size_t c = 0; c < pyramid.plan.fields.size(); ++c) {
            FittedField& field = fields.emplace_back(with_sides(pyramid, trace, c));
            const auto read = [&](const Trace& line) { return with_sides(pyramid, line, c).trace; };
            if (field.has_sides()) error += std::log(calibrate_errors(field.trace, read));
        }
        const bool has_sides = std::any_of(fields.begin(), fields.end(), std::mem_fn(&FittedField::has_sides));
        if (best.empty() || (has_sides && (error < least || !std::isfinite(least)))) {
            least = has_sides ? error : least, best = std::move(fields);
        }
    }
    Measured measured{best.front().trace};
    for (const FittedField& field : best) measured.add_field(field.trace);
    measured.cut_offs = cut_offs_along(best.front().windows, best.front().trace);
    if (!pyramid.plan.is_plain()) read_sides(windows_along(pyramid, measured.trace), measured.trace);
    return measured;
}

}  // namespace faultline::detail
