// The report: from traces in the local frame to the faults of a Result.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/refinement/uncertainty.hpp>
#include <faultline/detail/report/fields.hpp>
#include <faultline/detail/report/measured.hpp>
#include <faultline/detail/report/stations.hpp>
#include <faultline/detail/report/strike.hpp>
#include <faultline/report.hpp>
#include <faultline/result.hpp>
#include <faultline/sketch.hpp>
#include <faultline/spline.hpp>
#include <faultline/survey.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {

/// Empty if the trace has collapsed, or Scalar cannot tell its nodes apart.
template <class Scalar>
std::optional<Fault<Scalar>> fault_from(const Measured& measured, const Frame& frame,
                                        const ProfileWriter<Scalar>& writer) {
    const Trace& trace = measured.trace;
    Points<Scalar> points;
    std::vector<std::size_t> corners;
    for (const Node& node : trace.nodes) {
        if (node.corner) corners.push_back(points.size());
        points.push_back(frame.to_input<Scalar>(node.position));
    }
    if (std::adjacent_find(points.begin(), points.end(), std::not_equal_to<>()) == points.end()) return std::nullopt;

    Fault<Scalar> fault{trace.kind, CubicSpline<Scalar>(points, trace.closure, corners, Scalar(frame.aspect)), {}};
    const std::vector<double> deviations = uncertainties(trace);
    for (int k = 0; k <= trace.segments(); ++k) {
        Station<Scalar> place{k < trace.size() ? fault.curve.knot(std::size_t(k)) : 1, points[trace.slot(k)]};
        place.uncertainty = Scalar(deviations[trace.slot(k)] * frame.length_unit);
        writer.add(fault, place, measured, trace.slot(k));
    }
    writer.sum_up(fault, trace, Origin::found);
    fault.strike = strike_of<Scalar>(trace);
    fault.length_in_gaps = Scalar(measured.in_gaps * frame.length_unit);
    return fault;
}

template <class Scalar>
bool is_wanted(const Fault<Scalar>& fault, const Options<Scalar>& options) {
    if (fault.length() < options.min_length) return false;
    if (fault.kind == FaultKind::crease) return options.kinds != Kinds::jumps;
    return options.kinds != Kinds::creases && fault.typical_jump >= options.min_jump &&
           fault.width <= options.max_width;
}

/// A result with just the faults, the junctions and the narrowed points.
template <class Scalar, class Surroundings>
Result<Scalar> faults_of(const Surroundings& surroundings, SketchContents contents, const Frame& frame,
                         const Plan& plan, const Options<Scalar>& options) {
    std::vector<Measured> traces =
        surroundings.of_each(contents.traces, Around::whole, [&](const Vicinity& vicinity, std::size_t t) {
            return measured_along(vicinity.pyramid, vicinity.traces[t], options.method);
        });
    contents.traces = Traces();
    traces = surroundings.for_recipients(std::move(traces));
    contents.junctions = surroundings.for_recipients(std::move(contents.junctions));
    contents.narrowed = surroundings.for_recipients(std::move(contents.narrowed));
    constexpr std::size_t block = 16;  // of faults: about a millisecond
    const ProfileWriter<Scalar> writer(frame, plan, options);
    std::vector<std::optional<Fault<Scalar>>> faults(traces.size());
    for_each_index(traces.size(), block, options.threads, [&](std::size_t k) {
        if (options.method == Method::automatic && !is_placed(traces[k].trace)) return;
        faults[k] = fault_from(std::exchange(traces[k], {}), frame, writer);
    });
    std::vector<std::size_t> longest_first;
    for (std::size_t k = 0; k < faults.size(); ++k) {
        if (faults[k] && is_wanted(*faults[k], options)) longest_first.push_back(k);
    }
    sort_by(longest_first, [&](std::size_t k) { return Key{-double(faults[k]->length() / frame.length_unit)}; });

    Result<Scalar> result;
    std::vector<std::optional<std::size_t>> places(faults.size());
    for (const std::size_t k : longest_first) {
        places[k] = result.faults.size();
        result.faults.push_back(std::move(*faults[k]));
    }
    for (const auto& [position, ending, through] : contents.junctions) {
        if (!places[ending] || !places[through]) continue;
        result.junctions.push_back({frame.to_input<Scalar>(position), *places[ending], *places[through]});
    }
    for (const Point<double>& point : contents.narrowed) result.narrowed.push_back(frame.to_input<Scalar>(point));
    return result;
}

template <class Scalar>
void describe_survey(const Survey<Scalar>& survey, Result<Scalar>& result) {
    result.status = survey.status();
    result.indicator = survey.indicator();
    result.flags = survey.flags();
    result.spacing = survey.spacing();
    result.noise = survey.noise();
    result.least_jump = survey.least_jump();
    result.counts = survey.counts();
    result.strays = contents_of(survey).strays.size();
    result.suggested_aspect = survey.suggested_aspect();
    result.gaps = survey.options().gaps;
    result.aspect = Scalar(survey.frame().aspect);
    describe_fields(contents_of(survey).pyramid.plan, survey.options(), result);
}

}  // namespace detail

template <class Scalar>
Result<Scalar> report(const Survey<Scalar>& survey, Sketch sketch) {
    Result<Scalar> result =
        detail::faults_of(detail::WholeSurvey(contents_of(survey).pyramid), std::move(contents_of(sketch)),
                          survey.frame(), contents_of(survey).pyramid.plan, survey.options());
    detail::describe_survey(survey, result);
    if (result.faults.empty() && survey.status() == Status::ok && survey.options().method == Method::automatic)
        result.best_rejected_evidence = Scalar(contents_of(survey).search.best_rejected());
    return result;
}

}  // namespace faultline
