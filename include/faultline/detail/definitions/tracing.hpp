// Tracing: the two ways from flagged samples to rough curves.
#pragma once

#include <faultline/detail/base/internals.hpp>
#include <faultline/detail/curve/extent.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/tracing/candidates.hpp>
#include <faultline/narrowing.hpp>
#include <faultline/ordering.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>
#include <faultline/tracing.hpp>

#include <cstddef>
#include <vector>

namespace faultline {

template <class Scalar>
Sketch narrow_and_order(const Survey<Scalar>& survey) {
    const detail::Level& level = detail::Internals::pyramid(survey).finest();
    const int threads = survey.options().threads;
    Points<double> cloud;
    for (std::size_t i = 0; i < level.size(); ++i) {
        if (detail::Internals::indicator(survey).flag(i) == SampleFlag::flagged) cloud.push_back(level.site(i));
    }
    std::vector<double> spacing(cloud.size());
    detail::for_each_index(cloud.size(), detail::sample_block / 8, threads,
                           [&](std::size_t i) { spacing[i] = level.search.spacing(cloud[i]); });
    Sketch sketch;
    detail::SketchContents& contents = detail::Internals::contents(sketch);
    contents.narrowed = narrow(cloud, spacing, threads);
    for (const Chain<double>& chain : order_points(contents.narrowed, spacing)) {
        // Flagged samples stop short of the edge of the data by chance, by as much as they leave gaps anywhere.
        constexpr double usual_gap = 3;  // in h
        detail::Trace& trace = contents.traces.emplace_back(detail::trace_through(level, chain, FaultKind::jump));
        for (const auto end : {detail::End::tail, detail::End::head})
            detail::reach_edge(detail::Internals::pyramid(survey), trace, end, usual_gap);
    }
    return sketch;
}

template <class Scalar>
Sketch trace_faults(const Survey<Scalar>& survey, FaultKind kind, std::size_t level, const Sketch& known) {
    Sketch sketch;
    if (survey.status() != Status::ok) return sketch;
    if (level >= survey.levels())
        detail::refuse("level is ", level, ", but the survey has ", survey.levels(), " levels");
    using detail::Internals;
    detail::SketchContents& contents = Internals::contents(sketch);
    contents.traces =
        detail::candidates(Internals::pyramid(survey), int(level), kind, Internals::contents(known).traces,
                           Internals::limits(survey), survey.options().threads);
    for (const detail::Trace& trace : contents.traces) {
        for (const detail::Node& node : trace.nodes) contents.narrowed.push_back(node.position);
    }
    return sketch;
}

}  // namespace faultline
