// Stage 7: fits both sides of each rough curve, moves it to where they part, and keeps what proves to be a fault.
#pragma once

#include <faultline/detail/refinement/growth.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <utility>

namespace faultline {

/// A curve may come back shorter, in several pieces, or not at all.
template <class Scalar>
[[nodiscard]] Sketch refine(const Survey<Scalar>& survey, Sketch sketch) {
    const detail::Pyramid& pyramid = detail::Internals::pyramid(survey);
    detail::SketchContents& contents = detail::Internals::contents(sketch);
    const detail::Level& level = pyramid.finest();
    contents.junctions.clear();
    contents.traces =
        detail::replace_each(std::move(contents.traces), survey.options().threads, [&](detail::Trace& rough) {
            detail::Traces stretches;
            for (detail::Trace& trace : detail::cut_at_holes(level, rough)) {
                if (detail::settle(level, trace))
                    detail::append(stretches, detail::verified_stretches(trace, pyramid.least_jump()));
            }
            for (detail::Trace& stretch : stretches) detail::grow(level, stretch, pyramid.least_jump());
            return stretches;
        });
    return sketch;
}

}  // namespace faultline
