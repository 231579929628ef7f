// Curves on their way through the later stages, from tracing to the report.
#pragma once

#include <faultline/detail/base/internals.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/point.hpp>
#include <faultline/survey.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {

struct SketchContents : Network {
    Points<double> narrowed;
};

/// A trace through points of the local frame, with the spacing of the samples there.
inline Trace trace_through(const Level& level, const Chain<double>& chain, FaultKind kind) {
    Trace trace{kind, chain.closure, {}};
    for (const Vec point : chain.points) {
        Node& node = trace.nodes.emplace_back();
        node.position = point;
        node.scale = node.spacing = node.sample_spacing = level.spacing(level.nearest(point));
    }
    return trace;
}

}  // namespace detail

/// Curves in the local frame of one Survey, to be used with that survey only.
class Sketch {
public:
    Sketch() = default;

    /// A rough curve of your own, in the coordinates of the input, for refine() to judge and place. It should lie
    /// within a spacing or two of the fault. Either direction will do.
    template <class Scalar>
    Sketch(const Survey<Scalar>& survey, const Chain<Scalar>& rough, FaultKind kind = FaultKind::jump) {
        constexpr double farthest = 10;  // in the local frame, where the samples lie within 2
        const std::size_t least = rough.closure == Closure::closed ? 3 : 2;
        if (rough.points.size() < least)
            detail::refuse("rough needs ", least, " points, but has ", rough.points.size());
        Chain<double> local{{}, rough.closure};
        for (const Point<Scalar>& point : rough.points) {
            local.points.push_back(survey.frame().template to_local<double>(point));
            if (!(local.points.back().norm() < farthest)) {
                detail::refuse("rough has the point (", point.x(), ", ", point.y(), "), which is far from the samples");
            }
        }
        if (survey.status() != Status::ok) return;
        const detail::Level& level = detail::Internals::pyramid(survey).finest();
        detail::Trace trace = detail::trace_through(level, local, kind);
        detail::resample(trace);
        // The points given may be far apart, and the spacing may change between them.
        for (detail::Node& node : trace.nodes) node.spacing = level.spacing(level.nearest(node.position));
        detail::smooth(trace, &detail::Node::spacing, detail::spacing_span);
        for (detail::Node& node : trace.nodes) node.scale = node.sample_spacing = node.spacing;
        detail::resample(trace);
        contents_.traces.push_back(std::move(trace));
    }

    /// The number of curves.
    [[nodiscard]] std::size_t size() const { return contents_.traces.size(); }

    /// The curves in the coordinates of the input.
    template <class Scalar>
    [[nodiscard]] std::vector<Chain<Scalar>> chains(const Survey<Scalar>& survey) const {
        std::vector<Chain<Scalar>> result;
        for (const detail::Trace& trace : contents_.traces) {
            Chain<Scalar>& chain = result.emplace_back();
            chain.closure = trace.closure;
            for (const auto& node : trace.nodes)
                chain.points.push_back(survey.frame().template to_input<Scalar>(node.position));
        }
        return result;
    }

    /// Adds the curves of another sketch.
    Sketch& operator+=(Sketch other) {
        for (auto junction : other.contents_.junctions) {
            junction.ending += size();
            junction.through += size();
            contents_.junctions.push_back(junction);
        }
        detail::append(contents_.traces, std::move(other.contents_.traces));
        contents_.narrowed.insert(contents_.narrowed.end(), other.contents_.narrowed.begin(),
                                  other.contents_.narrowed.end());
        return *this;
    }

private:
    friend struct detail::Internals;
    detail::SketchContents contents_;
};

}  // namespace faultline
