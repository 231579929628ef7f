// The start of a trace that was not found by walking.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

namespace faultline::detail {

/// A trace through points of the local frame, with the spacing of the samples there.
inline Trace trace_through(const Level& level, const Chain<double>& chain, FaultKind kind) {
    Trace trace{kind, chain.closure, {}};
    for (const Vec point : chain.points) {
        Node& node = trace.nodes.emplace_back();
        node.position = point;
        node.set_spacings(level.spacing_at(point));
    }
    return trace;
}

}  // namespace faultline::detail
