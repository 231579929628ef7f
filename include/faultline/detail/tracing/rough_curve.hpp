// From the edges that a walk crossed to a first curve, with the spacing of the samples along it.
#pragma once

#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/tracing/walker.hpp>

#include <algorithm>
#include <vector>

namespace faultline::detail {

struct Path {
    std::vector<Crossing> crossings;
    Closure closure = Closure::open;
    double evidence = 0;
};

/// Nodes on each side over which the spacing is averaged, which gives it to about 10%.
inline constexpr int spacing_span = 8;

inline void smooth_positions(Trace& trace) {
    const Trace rough = trace;
    const int margin = trace.closed() ? 0 : 1;
    for (int k = margin; k < trace.size() - margin; ++k) {
        if (!trace[k].corner) trace[k].position = (rough.point(k - 1) + 2 * rough.point(k) + rough.point(k + 1)) / 4;
    }
}

/// A node in the middle of each edge, with the spacing of the level that was walked.
inline Trace middles_of(const Level& level, const Path& path, FaultKind kind) {
    constexpr double edge_length = 1.4;  // in spacings: the mean of the Delaunay edges that a line crosses
    Trace trace{kind, path.closure, {}};
    for (const auto [high, low] : path.crossings) {
        Node& node = trace.nodes.emplace_back();
        node.position = (level.site(high) + level.site(low)) / 2;
        node.spacing = (level.spacing(high) + level.spacing(low)) / 2;
        node.gap = (level.site(high) - level.site(low)).norm();
        node.left = level.value(high);
        node.right = level.value(low);
    }
    smooth(trace, &Node::spacing, spacing_span);
    smooth(trace, &Node::gap, spacing_span / 2);
    for (const auto side : {&Node::left, &Node::right}) smooth(trace, side, 2);  // a sample ends two or three edges
    for (Node& node : trace.nodes) node.gap = (std::max)(0.0, node.gap - edge_length * node.spacing);
    return trace;
}

/// On survey lines the spacing that matters is that between them, which the finest stencils may not have seen. Probes
/// on both sides measure it: among random sites, the nearest is half a spacing away.
inline void allow_for_survey_lines(const Level& finest, Trace& trace) {
    constexpr double spacing_per_distance = 1.7;  // a little under 2, so that chance seldom raises the spacing
    const auto probed = [&](double side) {
        Trace probes = trace;
        for (int k = 0; k < trace.size(); ++k) {
            const Vec probe = trace.point(k) + side * (trace[k].scale + trace[k].gap) * left_of(trace.tangent(k));
            probes[k].spacing = spacing_per_distance * (std::min)(finest.distance_to_nearest(probe), trace[k].scale);
        }
        smooth(probes, &Node::spacing, spacing_span);
        return probes;
    };
    const Trace left = probed(1), right = probed(-1);
    for (int k = 0; k < trace.size(); ++k) {
        Node& node = trace[k];
        const double seen = finest.spacing(finest.nearest(node.position));
        node.spacing = (std::max)({node.spacing, seen, (std::min)(left[k].spacing, right[k].spacing)});
        node.scale = (std::max)(node.scale, node.spacing);
    }
    smooth(trace, &Node::spacing, 2);
}

inline Trace rough_curve(const Level& finest, const Level& level, const Path& path, FaultKind kind) {
    constexpr double coarsest_for_corners = 3;  // in h: on a coarser level any ordinary bend is a few nodes long
    Trace trace = middles_of(level, path, kind);
    smooth_positions(trace);
    resample(trace);
    untangle(trace);
    if (level.coarseness < coarsest_for_corners) sharpen_corners(trace);
    smooth_positions(trace);

    for (Node& node : trace.nodes) {
        node.scale = node.spacing;
        node.spacing /= level.coarseness;
    }
    if (&level != &finest) allow_for_survey_lines(finest, trace);
    if (kind == FaultKind::jump) {  // a ramp as wide as this level's spacing looks sharp on it
        for (Node& node : trace.nodes) node.width = (std::max)(0.0, node.scale - node.spacing);
    }
    untangle(trace);
    resample(trace);
    return trace;
}

}  // namespace faultline::detail
