// The report: from traces in the local frame to the faults of a Result.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/refinement/slip_detail.hpp>
#include <faultline/detail/refinement/strips.hpp>
#include <faultline/detail/refinement/uncertainty.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/detail/report/cut_offs.hpp>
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
std::optional<Fault<Scalar>> fault_from(const Trace& trace, const Frame& frame) {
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
        const Node& node = trace[k];
        fault.profile.push_back({k < trace.size() ? fault.curve.knot(std::size_t(k)) : 1, points[trace.slot(k)],
                                 Scalar(node.left * frame.value_unit), Scalar(node.right * frame.value_unit),
                                 Scalar(node.width * frame.length_unit), Scalar(node.slope_change * frame.slope_unit()),
                                 Scalar(deviations[trace.slot(k)] * frame.length_unit),
                                 Scalar(node.jump_error * frame.value_unit)});
        fault.profile.back().jump = Scalar(node.jump() * frame.value_unit);
    }
    if (trace.kind == FaultKind::jump) {
        const auto lower = [](const Node& a, const Node& b) { return a.jump() < b.jump(); };
        fault.typical_jump = Scalar(typical(trace, &Node::jump) * frame.value_unit);
        fault.largest_jump =
            Scalar(std::max_element(trace.nodes.begin(), trace.nodes.end(), lower)->jump() * frame.value_unit);
    }
    fault.width = Scalar(typical(trace, &Node::width) * frame.length_unit);
    fault.scale = Scalar(typical(trace, &Node::scale) * frame.length_unit);
    fault.uncertainty = Scalar(median_of(deviations) * frame.length_unit);
    fault.jump_error = Scalar(typical(trace, &Node::jump_error) * frame.value_unit);
    fault.slope_change = Scalar(typical(trace, &Node::slope_change) * frame.slope_unit());
    constexpr double most_significance = 1e9;  // exact data would make it infinite
    fault.significance = Scalar((std::min)(significance(trace), most_significance));
    fault.evidence = Scalar(trace.evidence);
    fault.strike = strike_of<Scalar>(trace);
    if (trace.kind == FaultKind::jump) {  // until add_cut_offs knows better
        fault.heave = fault.width;
        for (Station<Scalar>& station : fault.profile) station.heave = station.width;
    }
    return fault;
}

/// `cut_offs` are those of the nodes from which the fault was made.
template <class Scalar>
void add_cut_offs(Fault<Scalar>& fault, const std::vector<CutOffs>& cut_offs, const Frame& frame) {
    for (std::size_t k = 0; k < fault.profile.size(); ++k) {
        const CutOffs& pair = cut_offs[k % cut_offs.size()];
        fault.profile[k].heave = Scalar(pair.heave * frame.length_unit);
        fault.profile[k].top = Scalar(pair.top * frame.value_unit);
        fault.profile[k].foot = Scalar(pair.foot * frame.value_unit);
    }
    fault.heave = Scalar(median_of(cut_offs, [](const CutOffs& pair) { return pair.heave; }) * frame.length_unit);
}

template <class Scalar>
bool is_wanted(const Fault<Scalar>& fault, const Options<Scalar>& options) {
    if (fault.length() < options.min_length) return false;
    if (fault.kind == FaultKind::crease) return options.kinds != Kinds::jumps;
    return options.kinds != Kinds::creases && fault.typical_jump >= options.min_jump &&
           fault.width <= options.max_width;
}

/// A finished trace, with its sides read where it now lies.
struct Measured {
    Trace trace;
    double in_gaps = 0;
    std::vector<CutOffs> cut_offs = {};

    template <class Visit>
    void parts(Visit& visit) {
        visit(trace), visit(in_gaps), visit(cut_offs);
    }
};

inline Measured measured(const Pyramid& pyramid, Trace trace, Method method) {
    const Windows windows(pyramid, trace);
    if (read_sides(windows, trace) && trace.kind == FaultKind::jump) add_slip_detail(windows, trace);
    const double in_gaps = method == Method::paper ? 0 : length_in_strips(windows, trace);
    std::vector<CutOffs> cut_offs = cut_offs_along(windows, trace);
    if (trace.kind == FaultKind::jump && typical(trace, &Node::jump) < 0) {
        trace.reverse();
        reverse(cut_offs);
    }
    return {std::move(trace), in_gaps, std::move(cut_offs)};
}

/// A result with just the faults, the junctions and the narrowed points.
template <class Scalar>
Result<Scalar> faults_of(const Surroundings& surroundings, SketchContents contents, const Frame& frame,
                         const Options<Scalar>& options) {
    const std::vector<Measured> traces =
        surroundings.of_each(contents.traces, Around::whole, [&](const Pyramid& pyramid, std::size_t k) {
            return measured(pyramid, std::move(contents.traces[k]), options.method);
        });
    constexpr std::size_t block = 16;  // of faults: about a millisecond
    std::vector<std::optional<Fault<Scalar>>> faults(traces.size());
    for_each_index(traces.size(), block, options.threads, [&](std::size_t k) {
        if (options.method == Method::automatic && !is_placed(traces[k].trace)) return;
        faults[k] = fault_from<Scalar>(traces[k].trace, frame);
        if (!faults[k]) return;
        faults[k]->length_in_gaps = Scalar(traces[k].in_gaps * frame.length_unit);
        add_cut_offs(*faults[k], traces[k].cut_offs, frame);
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
}

}  // namespace detail

template <class Scalar>
Result<Scalar> report(const Survey<Scalar>& survey, Sketch sketch) {
    Result<Scalar> result = detail::faults_of(detail::WholeSurvey(contents_of(survey).pyramid),
                                              std::move(contents_of(sketch)), survey.frame(), survey.options());
    detail::describe_survey(survey, result);
    if (result.faults.empty() && survey.status() == Status::ok && survey.options().method == Method::automatic)
        result.best_rejected_evidence = Scalar(contents_of(survey).search.best_rejected());
    return result;
}

}  // namespace faultline
