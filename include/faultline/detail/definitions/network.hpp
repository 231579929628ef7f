// The network: the steps by which refined curves are chosen, joined and ended.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/network/banks.hpp>
#include <faultline/detail/network/ends.hpp>
#include <faultline/detail/network/forks.hpp>
#include <faultline/detail/network/joins.hpp>
#include <faultline/detail/network/selection.hpp>
#include <faultline/detail/network/tidy.hpp>
#include <faultline/detail/network/trimming.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/ringing.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/detail/survey/contents.hpp>
#include <faultline/network.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <cstddef>
#include <utility>

namespace faultline {

namespace detail {

/// Gives a joined curve its final shape, and judges it as a whole.
inline Traces finished(const Pyramid& pyramid, const Limits& limits, Trace trace) {
    if (!is_final(trace)) polish(pyramid, trace);
    const bool is_judged = trace.kind == FaultKind::crease || is_crisp(trace);
    Traces pieces;
    for (const Trace& stretch : is_judged ? Traces{trace} : verified_stretches(pyramid, limits, trace, full_standing)) {
        for (Trace& piece : sound_pieces(pyramid, stretch)) {
            if (stands(pyramid, piece, full_standing)) {
                pass_over_ringing(pyramid, piece);
                pieces.push_back(std::move(piece));
            }
        }
    }
    return pieces;
}

inline Network connected(const Surroundings& surroundings, const Limits& limits, Traces traces, int threads) {
    if (limits.kinds == Kinds::creases) traces = with_banks_as_creases(surroundings, std::move(traces), threads);
    traces = Selection(std::move(traces), threads).chosen();
    traces = Joiner(surroundings, cut_at_forks(traces, threads)).joined(threads);
    const NodeIndex index(traces);
    traces = flattened(surroundings.of_each(traces, Around::whole, [&](const Pyramid& pyramid, std::size_t t) {
        return finished(pyramid, limits, with_ends_extended(pyramid, traces, index, t));
    }));
    traces = Selection(std::move(traces), threads).survivors();  // polishing can draw one curve onto another
    return with_ends_pinned(surroundings, std::move(traces));
}

}  // namespace detail

template <class Scalar>
Sketch connect(const Survey<Scalar>& survey, Sketch sketch) {
    const auto min_jump = double(survey.options().min_jump / survey.frame().value_unit);
    detail::Network& network = contents_of(sketch);
    network = detail::connected(detail::WholeSurvey(contents_of(survey).pyramid), contents_of(survey).limits,
                                std::move(network.traces), survey.options().threads);
    network = detail::jumping_at_least(min_jump, std::move(network));
    return sketch;
}

}  // namespace faultline
