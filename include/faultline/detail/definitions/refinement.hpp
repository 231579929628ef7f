// Refinement: places the rough curves.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/tracing/winners.hpp>
#include <faultline/refinement.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <cstddef>
#include <utility>

namespace faultline {

namespace detail {

template <class Surroundings>
Traces refined(const Surroundings& surroundings, const Traces& rough) {
    return flattened(surroundings.of_each(rough, Around::rough, [](const Vicinity& vicinity, std::size_t t) {
        return Traces{drafted(vicinity.pyramid, vicinity.traces[t])};
    }));
}

}  // namespace detail

template <class Scalar>
Sketch refine(const Survey<Scalar>& survey, Sketch sketch) {
    detail::Traces rough;
    for (detail::Trace& trace : contents_of(sketch).traces) {
        if (trace.winner >= 0) {
            rough.push_back(std::move(trace));
        } else {
            detail::append(rough, winners_along(trace, contents_of(survey).search.winners(trace.kind)));
        }
    }
    contents_of(sketch).junctions.clear();
    contents_of(sketch).traces = detail::refined(detail::WholeSurvey(contents_of(survey).pyramid), rough);
    return sketch;
}

}  // namespace faultline
