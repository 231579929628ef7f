// A Sketch of a curve that the caller has drawn.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace_through.hpp>
#include <faultline/detail/definitions/survey_contents.hpp>
#include <faultline/detail/input/chain_in_frame.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/sketch.hpp>

#include <cstddef>
#include <utility>

namespace faultline {

template <class Scalar>
Sketch::Sketch(const Survey<Scalar>& survey, const Chain<Scalar>& rough, FaultKind kind) {
    constexpr double farthest = 10;  // in the local frame
    const std::size_t least = rough.closure == Closure::closed ? 3 : 2;
    if (rough.points.size() < least) detail::refuse("rough needs ", least, " points, but has ", rough.points.size());
    const Chain<double> local = detail::in_frame("rough", rough, survey.frame(), farthest);
    if (survey.status() != Status::ok) return;
    const detail::Level& level = contents_of(survey).pyramid.finest();
    detail::Trace trace =
        detail::trace_through(local, kind, [&](const detail::Vec& point) { return level.spacing_at(point); });
    detail::resample(trace);
    // The points given may be far apart, and the spacing may change between them.
    for (detail::Node& node : trace.nodes) node.spacing = level.spacing_at(node.position);
    detail::smooth(trace, &detail::Node::spacing, detail::spacing_span);
    for (detail::Node& node : trace.nodes) node.set_spacings(node.spacing);
    detail::resample(trace);
    contents_.traces.push_back(std::move(trace));
}

}  // namespace faultline
