// Tracing: the two ways from flagged samples to rough curves.
#pragma once

#include <faultline/detail/curve/outline.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/detail/survey/contents.hpp>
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

namespace detail {

inline SketchContents as_published(const Pyramid& pyramid, const Indicator& indicator) {
    const Level& level = pyramid.finest();
    const int threads = pyramid.threads();
    Points<double> cloud;
    for (std::size_t i = 0; i < level.size(); ++i) {
        if (indicator.flag(i) == SampleFlag::flagged) cloud.push_back(level.site(i));
    }
    constexpr std::size_t block = sample_block / 8;  // each spacing is a search for many neighbours
    std::vector<double> spacing(cloud.size());
    for_each_index(cloud.size(), block, threads, [&](std::size_t i) { spacing[i] = level.search.spacing(cloud[i]); });
    SketchContents contents;
    contents.narrowed = narrow(cloud, spacing, threads);
    for (const Chain<double>& chain : order_points(contents.narrowed, spacing)) {
        // Flagged samples stop short of the edge of the data by chance, by as much as they leave gaps anywhere.
        constexpr double usual_gap = 3;  // in h
        Trace& trace = contents.traces.emplace_back(trace_through(level, chain, FaultKind::jump));
        for (const auto end : {End::tail, End::head}) reach_edge(pyramid, trace, end, usual_gap);
    }
    return contents;
}

}  // namespace detail

template <class Scalar>
Sketch narrow_and_order(const Survey<Scalar>& survey) {
    Sketch sketch;
    contents_of(sketch) = detail::as_published(contents_of(survey).pyramid, *contents_of(survey).indicator);
    return sketch;
}

template <class Scalar>
Sketch trace_faults(const Survey<Scalar>& survey, FaultKind kind, std::size_t level, const Sketch& known) {
    Sketch sketch;
    if (survey.status() != Status::ok) return sketch;
    if (level >= survey.levels())
        detail::refuse("level is ", level, ", but the survey has ", survey.levels(), " levels");
    detail::SketchContents& contents = contents_of(sketch);
    contents.traces = detail::candidates(contents_of(survey).pyramid, int(level), kind, contents_of(known).traces,
                                         contents_of(survey).limits, survey.options().threads);
    detail::add_nodes(contents.traces, contents.narrowed);
    return sketch;
}

}  // namespace faultline
