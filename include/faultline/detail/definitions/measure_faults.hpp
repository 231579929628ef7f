// Measuring along given curves: from the caller's chains to the faults of a Result.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/detail/definitions/report.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/given/centring.hpp>
#include <faultline/detail/given/stretches.hpp>
#include <faultline/detail/given/throw_along.hpp>
#include <faultline/measure_faults.hpp>
#include <faultline/survey.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Scalar>
void require_measurable(const std::vector<Chain<Scalar>>& curves, const Options<Scalar>& options) {
    if (options.method == Method::paper) refuse("Method::paper finds curves, and cannot measure along given ones");
    for (std::size_t c = 0; c < curves.size(); ++c) {
        const Points<Scalar>& points = curves[c].points;
        for (const Point<Scalar>& point : points) {
            if (!point.allFinite()) refuse("curves[", c, "] has the point (", point.x(), ", ", point.y(), ")");
        }
        const std::size_t least = curves[c].closure == Closure::closed ? 3 : 2;
        Points<Scalar> distinct = points;
        distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
        if (distinct.size() > 1 && least == 3 && distinct.front() == distinct.back()) distinct.pop_back();
        if (distinct.size() < least)
            refuse("curves[", c, "] needs ", least, " distinct points, but has ", distinct.size());
    }
}

template <class Scalar>
Chain<double> in_frame(const Chain<Scalar>& curve, const Frame& frame) {
    Chain<double> local{{}, curve.closure};
    // In the local frame: the parameter of a longer curve could not tell its stations apart.
    const double farthest = 1 / std::sqrt(double(std::numeric_limits<Scalar>::epsilon()));
    for (const Point<Scalar>& point : curve.points) {
        if (local.points.emplace_back(frame.to_local<double>(point)).norm() < farthest) continue;
        refuse("a curve has the point (", point.x(), ", ", point.y(), "), which is too far from the samples");
    }
    return local;
}

/// The nodes along one given curve, with the parameter of each.
struct GivenNodes {
    Trace trace;
    std::vector<double> ts;

    void add(const Trace& measured, const GivenStretch& stretch) {
        if (!(measured.length() > 0)) return;
        for (int k = 0; k <= measured.segments(); ++k) trace.nodes.push_back(measured[k]);
        append(ts, shares_along(stretch, measured));
    }
};

/// The curve as given, with the figures of those nodes that were measured.
template <class Scalar>
Fault<Scalar> fault_along(const Chain<Scalar>& curve, const GivenNodes& nodes, const Frame& frame) {
    constexpr Scalar none = std::numeric_limits<Scalar>::quiet_NaN();
    std::vector<std::size_t> corners(curve.points.size());
    std::iota(corners.begin(), corners.end(), std::size_t{0});
    const CubicSpline<Scalar> polyline(curve.points, curve.closure, corners, Scalar(frame.aspect));
    Trace measured = nodes.trace;
    erase_where(measured.nodes, [](const Node& node) { return std::isnan(node.jump()); });
    Fault<Scalar> fault =
        fault_from<Scalar>(measured, frame).value_or(Fault<Scalar>{FaultKind::jump, polyline, {}, none, none, 0, none});
    fault.curve = polyline;
    fault.uncertainty = 0;
    fault.strike =
        strike_of<Scalar>(trace_through(in_frame(curve, frame), FaultKind::jump, [](const Vec&) { return 0; }));
    if (measured.nodes.size() < 2) fault.jump_error = none;

    const std::vector<Station<Scalar>> stations = std::exchange(fault.profile, {});
    const auto add = [&](Station<Scalar> station, double t) {
        station.t = Scalar(t), station.position = polyline(station.t), station.uncertainty = 0;
        if (fault.profile.empty() || station.t > fault.profile.back().t) fault.profile.push_back(station);
        if (std::abs(station.left - station.right) > std::abs(fault.largest_jump))
            fault.largest_jump = station.left - station.right;
    };
    const Station<Scalar> blank{0, Point<Scalar>::Zero(), none, none, 0, none, 0, none};
    if (stations.empty() || nodes.ts.front() > 0) add(blank, 0);
    for (std::size_t k = 0, next = 0; k < nodes.ts.size() && !stations.empty(); ++k)
        add(std::isnan(nodes.trace.nodes[k].jump()) ? blank : stations[next++], nodes.ts[k]);
    add(blank, 1);
    return fault;
}

/// One fault for each curve.
template <class Scalar>
std::vector<Fault<Scalar>> faults_along(const Surroundings& surroundings, const std::vector<Chain<Scalar>>& curves,
                                        const Plan& plan, const Limits& limits, const Frame& frame) {
    constexpr double least_part = 1e-4;  // in the local frame: a dense cluster must not make millions of first nodes
    const double spacing = plan[0].spacing;
    std::vector<GivenStretch> stretches;
    std::vector<std::size_t> owners;  // of the stretches, among the curves
    for (std::size_t c = 0; c < curves.size(); ++c) {
        append(stretches, stretches_near_samples(in_frame(curves[c], frame), (std::max)(spacing, least_part)));
        owners.resize(stretches.size(), c);
    }
    Traces traces;
    for (const GivenStretch& stretch : stretches) {
        traces.push_back(trace_through(stretch.chain, FaultKind::jump, [&](const Vec&) { return spacing; }));
        for (Node& node : traces.back().nodes) gauge_given(node, spacing, given_scales.back(), plan, limits);
    }
    // In two steps, since the samples that the second needs depend on the widths.
    Traces centred = surroundings.of_each(traces, Around::rough, [&](const Pyramid& pyramid, std::size_t t) {
        return gauged(pyramid, limits, centred_on_ramp(pyramid, limits, traces[t]), given_scales.back());
    });
    for (std::size_t t = 0; t < traces.size(); ++t) {
        if (!centred[t].nodes.empty()) traces[t] = std::move(centred[t]);
    }
    const Traces measured = surroundings.of_each(traces, Around::whole, [&](const Pyramid& pyramid, std::size_t t) {
        return throw_along(pyramid, limits, traces[t]);
    });
    std::vector<GivenNodes> nodes(curves.size());
    for (std::size_t t = 0; t < traces.size(); ++t) nodes[owners[t]].add(measured[t], stretches[t]);
    std::vector<Fault<Scalar>> faults;
    for (std::size_t c = 0; c < curves.size(); ++c) faults.push_back(fault_along(curves[c], nodes[c], frame));
    const auto is_blank = [](const Fault<Scalar>& fault) { return std::isnan(fault.typical_jump); };
    if (!faults.empty() && std::all_of(faults.begin(), faults.end(), is_blank)) {
        refuse("no curve has samples on both sides: the first starts at (", curves[0].points[0].x(), ", ",
               curves[0].points[0].y(), "), and the samples lie around (", frame.x_origin, ", ", frame.y_origin, ")");
    }
    return faults;
}

template <class Scalar>
Result<Scalar> measure_rows(const Rows<Scalar>& rows, const std::vector<Chain<Scalar>>& curves,
                            const Options<Scalar>& options) {
    constexpr double for_survey = 0.8;  // of the progress
    const auto stop_at = [&](double done) { return options.progress && options.progress(done) == Proceed::cancel; };
    Result<Scalar> result, cancelled;
    cancelled.status = Status::cancelled;

    require_measurable(curves, options);
    if (stop_at(0)) return cancelled;
    const Survey<Scalar> survey(rows, options);
    if (stop_at(for_survey)) return cancelled;
    const SurveyContents& contents = contents_of(survey);
    if (survey.status() == Status::ok) {
        result.faults =
            faults_along(WholeSurvey(contents.pyramid), curves, contents.pyramid.plan, contents.limits, survey.frame());
    }
    describe_survey(survey, result);
    return stop_at(1) ? cancelled : result;
}

}  // namespace faultline::detail
