// Tracing: the two ways from the samples to rough curves.
#pragma once

#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/published/curves.hpp>
#include <faultline/detail/tracing/winners.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>
#include <faultline/tracing.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace faultline {

template <class Scalar>
Sketch narrow_and_order(const Survey<Scalar>& survey) {
    const detail::Pyramid& pyramid = contents_of(survey).pyramid;
    detail::Cloud cloud = detail::narrowed_cloud(pyramid, *contents_of(survey).indicator);
    Sketch sketch;
    contents_of(sketch).traces = detail::ordered_curves(detail::WholeSurvey(pyramid), cloud);
    contents_of(sketch).narrowed = std::move(cloud.points);
    return sketch;
}

template <class Scalar>
Sketch trace_faults(const Survey<Scalar>& survey, FaultKind kind, std::size_t level, const Sketch& known) {
    Sketch sketch;
    if (survey.status() != Status::ok) return sketch;
    if (level >= survey.levels())
        detail::refuse("level is ", level, ", but the survey has ", survey.levels(), " levels");
    detail::SketchContents& contents = contents_of(sketch);
    contents.traces =
        detail::winners_on(int(level), contents_of(survey).search.winners(kind), contents_of(known).traces);
    detail::add_nodes(contents.traces, contents.narrowed);
    return sketch;
}

}  // namespace faultline
