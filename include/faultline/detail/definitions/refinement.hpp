// Refinement: the steps by which a rough curve is proven.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/voids.hpp>
#include <faultline/detail/refinement/growth.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/second_looks.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/detail/survey/contents.hpp>
#include <faultline/refinement.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <utility>

namespace faultline {

namespace detail {

/// Walks break a fault into fragments, which stand only once they are joined.
inline double least_standing_of(const Trace& rough) {
    constexpr double of_a_fragment = 0.3;
    return rough[0].level <= 1 ? of_a_fragment : full_standing;
}

/// The stretches of a rough curve that prove to be a fault.
inline Traces proven(const Pyramid& pyramid, const Limits& limits, const Trace& rough) {
    Traces stretches;
    for (Trace& trace : cut_at_holes(pyramid, rough)) {
        if (!settle(pyramid, trace)) continue;
        // It may have settled into a wall, where no window can speak against it.
        for (const Trace& piece :
             pyramid.plan.gaps == Gaps::wall ? cut_at_holes(pyramid, trace) : Traces{std::move(trace)})
            append(stretches, verified_stretches(pyramid, limits, piece, least_standing_of(rough)));
    }
    for (Trace& stretch : stretches) grow(pyramid, stretch, limits);
    return stretches;
}

inline Traces refined(const Pyramid& pyramid, const Limits& limits, const Trace& rough) {
    if (is_final(rough)) return cut_at_holes(pyramid, rough);
    Traces stretches = proven(pyramid, limits, rough), finer;
    if (stretches.empty()) {
        const auto ramp = as_ramp_across(pyramid, rough);
        if (ramp) stretches = proven(pyramid, limits, *ramp);
        return stretches.empty() || stretches.front()[0].is_sharp() ? Traces() : stretches;
    }
    for (Trace& stretch : stretches) {
        for (const Trace& strip : along_strips(pyramid, limits, stretch)) append(finer, proven(pyramid, limits, strip));
    }
    append(stretches, std::move(finer));
    return stretches;
}

}  // namespace detail

template <class Scalar>
Sketch refine(const Survey<Scalar>& survey, Sketch sketch) {
    detail::SketchContents& contents = contents_of(sketch);
    contents.junctions.clear();
    contents.traces =
        detail::replace_each(std::move(contents.traces), survey.options().threads, [&](const auto& rough) {
            return detail::refined(contents_of(survey).pyramid, contents_of(survey).limits, rough);
        });
    return sketch;
}

}  // namespace faultline
