// Stage 7: fits both sides of each rough curve, moves it to where they part, and keeps what proves to be a fault.
#pragma once

#include <faultline/detail/refinement/growth.hpp>
#include <faultline/detail/refinement/passes.hpp>
#include <faultline/detail/refinement/verdict.hpp>
#include <faultline/sketch.hpp>
#include <faultline/survey.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline {

/// A curve may come back shorter, in several pieces, or not at all.
template <class Scalar>
[[nodiscard]] Sketch refine(const Survey<Scalar>& survey, Sketch sketch) {
    const detail::Pyramid& pyramid = detail::Internals::pyramid(survey);
    detail::SketchContents& contents = detail::Internals::contents(sketch);
    std::vector<detail::Traces> stretches(sketch.size());
    detail::for_each_trace(contents.traces, survey.options().threads, [&](std::size_t k) {
        const detail::Level& level = pyramid.finest();
        for (detail::Trace& trace : detail::cut_at_holes(level, contents.traces[k])) {
            if (!detail::settle(level, trace)) continue;
            for (detail::Trace& stretch : detail::verified_stretches(trace, pyramid.least_jump())) {
                detail::grow(level, stretch, pyramid.least_jump());
                stretches[k].push_back(std::move(stretch));
            }
        }
    });
    contents.traces.clear();
    contents.junctions.clear();
    for (detail::Traces& pieces : stretches) detail::append(contents.traces, std::move(pieces));
    return sketch;
}

}  // namespace faultline
