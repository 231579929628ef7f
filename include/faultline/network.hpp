// Stage 8: makes one curve of each fault, with its corners, ends and junctions.
#pragma once

#include <faultline/detail/network/ends.hpp>
#include <faultline/detail/network/forks.hpp>
#include <faultline/detail/network/joins.hpp>
#include <faultline/detail/network/overlaps.hpp>
#include <faultline/detail/network/strands.hpp>
#include <faultline/detail/network/tidy.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <utility>

namespace faultline {

/// Takes refined curves, which may overlap. Leaves out the stretches below Options::min_jump.
template <class Scalar>
[[nodiscard]] Sketch connect(const Survey<Scalar>& survey, Sketch sketch) {
    const detail::Level& level = detail::Internals::pyramid(survey).finest();
    detail::SketchContents& contents = detail::Internals::contents(sketch);
    detail::Traces& traces = contents.traces;
    const auto min_jump = double(survey.options().min_jump / survey.frame().value_unit);

    traces = detail::without_overlaps(detail::jumping_at_least(min_jump, std::move(traces)));
    traces = detail::with_strands_merged(traces);
    traces = detail::Joiner(level, detail::cut_at_forks(detail::without_stubs(traces))).joined();
    traces = detail::with_ends_extended(level, traces);
    // Joining and extending can bring strands side by side, and trimming a hook can let two ends face each other.
    detail::sort_best_first(traces);
    traces = detail::Joiner(level, detail::with_strands_merged(traces)).joined();
    traces = detail::replace_each(std::move(traces), survey.options().threads, [&](detail::Trace& trace) {
        detail::polish(level, trace);
        return detail::sound_pieces(level, trace);
    });
    traces = detail::without_doubles(traces);
    contents.junctions = detail::pin_ends(level, traces);
    return sketch;
}

}  // namespace faultline
