// The network: gives the curves their ends, their final shapes and their junctions.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/network/ends.hpp>
#include <faultline/detail/network/tidy.hpp>
#include <faultline/detail/network/trimming.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/ringing.hpp>
#include <faultline/detail/tracing/winners.hpp>
#include <faultline/network.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <cstddef>
#include <utility>

namespace faultline {

namespace detail {

template <class Surroundings>
Network connected(const Surroundings& surroundings, const Limits& limits, Traces traces) {
    traces = without_copies(std::move(traces));  // which also sorts them, so that the order of the calls is no matter
    traces = flattened(surroundings.of_each(traces, Around::network, [&](const Vicinity& vicinity, std::size_t t) {
        const Pyramid& pyramid = vicinity.pyramid;
        Trace trace = finished(pyramid, with_ends_extended(pyramid, vicinity.traces, *vicinity.index, t));
        pass_over_ringing(pyramid, trace);
        if (limits.min_jump > 0 && !pyramid.plan.is_plain()) take_norm_for_jump(pyramid, trace);
        return sound_stretches(pyramid, trace);
    }));
    auto moves = surroundings.of_each(traces, Around::ends, &pinning_moves);
    return within_limits(limits, with_ends_pinned(std::move(traces), std::move(moves)));
}

}  // namespace detail

template <class Scalar>
Sketch connect(const Survey<Scalar>& survey, Sketch sketch) {
    detail::Network& network = contents_of(sketch);
    network = detail::connected(detail::WholeSurvey(contents_of(survey).pyramid), contents_of(survey).limits,
                                std::move(network.traces));
    return sketch;
}

}  // namespace faultline
