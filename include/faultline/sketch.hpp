// Curves on their way through the later stages, from tracing to the report.
#pragma once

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

}  // namespace detail

/// Curves in the local frame of one Survey, to be used with that survey only.
class Sketch {
public:
    Sketch() = default;

    /// A rough curve of your own, in the coordinates of the input, for refine() to judge and place. It should lie
    /// within a spacing or two of the fault. Either direction will do.
    template <class Scalar>
    Sketch(const Survey<Scalar>& survey, const Chain<Scalar>& rough, FaultKind kind = FaultKind::jump);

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
        for (detail::Trace& trace : other.contents_.traces) contents_.traces.push_back(std::move(trace));
        contents_.narrowed.insert(contents_.narrowed.end(), other.contents_.narrowed.begin(),
                                  other.contents_.narrowed.end());
        return *this;
    }

    /// For the stages. Like all that is in `detail`, they may change in any release.
    friend detail::SketchContents& contents_of(Sketch& sketch) { return sketch.contents_; }
    friend const detail::SketchContents& contents_of(const Sketch& sketch) { return sketch.contents_; }

private:
    detail::SketchContents contents_;
};

}  // namespace faultline

#ifndef FAULTLINE_COMPILED
#include <faultline/detail/definitions/sketch.hpp>
#endif
