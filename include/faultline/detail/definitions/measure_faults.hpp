// Measuring along given curves: from the caller's chains to the faults of a Result.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/progress.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/detail/definitions/report.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/given/centring.hpp>
#include <faultline/detail/given/stretches.hpp>
#include <faultline/detail/given/throw_along.hpp>
#include <faultline/detail/input/chain_in_frame.hpp>
#include <faultline/detail/survey/local_options.hpp>
#include <faultline/measure_faults.hpp>
#include <faultline/survey.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Scalar>
void require_measurable(const std::vector<Chain<Scalar>>& curves, const Options<Scalar>& options) {
    if (options.method == Method::paper) refuse("Method::paper finds curves, and cannot measure along given ones");
    for (std::size_t c = 0; c < curves.size(); ++c) {
        const Points<Scalar>& points = curves[c].points;
        require_finite_points(("curves[" + std::to_string(c) + "].points").c_str(), points);
        const std::size_t least = curves[c].closure == Closure::closed ? 3 : 2;
        Points<Scalar> distinct = points;
        distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
        if (distinct.size() > 1 && least == 3 && distinct.front() == distinct.back()) distinct.pop_back();
        if (distinct.size() < least)
            refuse("curves[", c, "] needs ", least, " distinct points, but has ", distinct.size());
    }
}

/// The nodes along one given curve, with the parameter of each.
struct GivenNodes {
    Measured all{{}};
    std::vector<double> ts;

    void add(const Measured& measured, const GivenStretch& stretch) {
        const Trace& trace = measured.trace;
        if (!(trace.length() > 0)) return;
        all.fields.resize(measured.fields.size());
        for (int k = 0; k <= trace.segments(); ++k) {
            all.trace.nodes.push_back(trace[k]);
            all.cut_offs.push_back(measured.cut_offs[trace.slot(k)]);
            for (std::size_t c = 0; c < all.fields.size(); ++c)
                all.fields[c].push_back(measured.fields[c][trace.slot(k)]);
        }
        append(ts, shares_along(stretch, trace));
    }
};

/// The curve as given, with the figures of those nodes that were measured.
template <class Scalar>
Fault<Scalar> fault_along(const Chain<Scalar>& curve, const GivenNodes& nodes, const Frame& frame,
                          const ProfileWriter<Scalar>& writer) {
    std::vector<std::size_t> corners(curve.points.size());
    std::iota(corners.begin(), corners.end(), std::size_t{0});
    Fault<Scalar> fault{
        FaultKind::jump, CubicSpline<Scalar>(curve.points, curve.closure, corners, Scalar(frame.aspect)), {}};
    const auto is_next = [&](double t) { return fault.profile.empty() || Scalar(t) > fault.profile.back().t; };
    const auto place_at = [&](double t) { return Station<Scalar>{Scalar(t), fault.curve(Scalar(t))}; };
    for (std::size_t k = 0; k < nodes.ts.size(); ++k) {
        if (fault.profile.empty() && nodes.ts[k] > 0) writer.add_blank(fault, place_at(0));
        if (is_next(nodes.ts[k])) writer.add(fault, place_at(nodes.ts[k]), nodes.all, k);
    }
    for (const double t : {0.0, 1.0}) {
        if (is_next(t)) writer.add_blank(fault, place_at(t));
    }
    writer.sum_up(fault, nodes.all.trace, Origin::given);
    return fault;
}

/// One fault for each curve.
template <class Scalar, class Surroundings>
std::vector<Fault<Scalar>> faults_along(const Surroundings& surroundings, const std::vector<Chain<Scalar>>& curves,
                                        const Plan& plan, const Frame& frame, const Options<Scalar>& options) {
    const Limits limits = limits_of(options, frame);
    // In the local frame: the parameter of a longer curve could not tell its stations apart.
    const double farthest = 1 / std::sqrt(double(std::numeric_limits<Scalar>::epsilon()));
    constexpr double least_part = 1e-4;  // in the local frame: a dense cluster must not make millions of first nodes
    const double spacing = plan[0].spacing;
    std::vector<Chain<double>> locals;
    std::vector<GivenStretch> stretches;
    std::vector<std::size_t> owners;  // of the stretches, among the curves
    for (std::size_t c = 0; c < curves.size(); ++c) {
        locals.push_back(in_frame("a curve", curves[c], frame, farthest));
        append(stretches, stretches_near_samples(locals.back(), (std::max)(spacing, least_part)));
        owners.resize(stretches.size(), c);
    }
    Traces traces;
    for (const GivenStretch& stretch : stretches) {
        traces.push_back(trace_through(stretch.chain, FaultKind::jump, [&](const Vec&) { return spacing; }));
        for (Node& node : traces.back().nodes) gauge_given(node, spacing, given_scales.back(), plan, limits);
    }
    // In two steps, since the samples that the second needs depend on the widths.
    Traces centred = surroundings.of_each(traces, Around::rough, [&](const Vicinity& vicinity, std::size_t t) {
        return centred_if_faulted(vicinity.pyramid, limits, vicinity.traces[t]);
    });
    for (std::size_t t = 0; t < centred.size(); ++t) {
        if (!centred[t].nodes.empty()) traces[t] = std::move(centred[t]);
    }
    const std::vector<Measured> measured = surroundings.for_recipients(
        surroundings.of_each(traces, Around::whole, [&](const Vicinity& vicinity, std::size_t t) {
            return throw_along(vicinity.pyramid, limits, vicinity.traces[t]);
        }));
    std::vector<GivenNodes> nodes(curves.size());
    for (std::size_t t = 0; t < traces.size(); ++t) nodes[owners[t]].add(measured[t], stretches[t]);
    std::vector<Fault<Scalar>> faults;
    const ProfileWriter<Scalar> writer(frame, plan, options);
    for (std::size_t c = 0; c < curves.size(); ++c) {
        faults.emplace_back(fault_along(curves[c], nodes[c], frame, writer)).strike =
            strike_of<Scalar>(trace_through(locals[c], FaultKind::jump, [](const Vec& /*point*/) { return 0; }));
    }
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

    require_measurable(curves, options);
    if (is_cancelled_at(options, 0)) return cancelled<Scalar>();
    const Survey<Scalar> survey(rows, options);
    if (is_cancelled_at(options, for_survey)) return cancelled<Scalar>();
    Result<Scalar> result;
    const SurveyContents& contents = contents_of(survey);
    if (survey.status() == Status::ok) {
        result.faults =
            faults_along(WholeSurvey(contents.pyramid), curves, contents.pyramid.plan, survey.frame(), options);
    }
    describe_survey(survey, result);
    return is_cancelled_at(options, 1) ? cancelled<Scalar>() : result;
}

}  // namespace faultline::detail
