// Faults as lines in three dimensions, for triangulations and drawings.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/io/detail/centre_line.hpp>
#include <faultline/result.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace faultline {

enum class BreaklineKind { top, foot, crease };

template <class Scalar>
struct Breakline {
    BreaklineKind kind = BreaklineKind::crease;
    SurveyedLine<Scalar> line;  ///< of at least two points; a closed one repeats its first
};

/// The top and the foot of a jump, a heave apart and never on one line, or the line of a crease. They break where a
/// height is unknown. Those of different faults may cross.
template <class Scalar>
[[nodiscard]] std::vector<Breakline<Scalar>> breaklines_of(const Fault<Scalar>& fault, const Result<Scalar>& result) {
    using detail::io::Side;
    const detail::io::CentreLine<Scalar> centre(fault, result);
    std::vector<Breakline<Scalar>> lines;
    for (const detail::io::Span span : centre.spans()) {
        if (fault.kind == FaultKind::crease) {
            lines.push_back({BreaklineKind::crease, centre.crease(span)});
            continue;
        }
        for (const Side side : {Side::left, Side::right})
            lines.push_back(
                {side == centre.higher() ? BreaklineKind::top : BreaklineKind::foot, centre.edge(side, span)});
    }
    // The inside of a loop may be narrower than the jump is wide.
    detail::erase_where(lines, [](const Breakline<Scalar>& one) { return one.line.points.size() < 2; });
    return lines;
}

/// Closed lines that wind anticlockwise round the ground between the top and the foot of a jump; none for a crease.
/// They may cross, and one is empty if the inside of a loop is narrower than the jump is wide.
template <class Scalar>
[[nodiscard]] std::vector<SurveyedLine<Scalar>> cut_off_rings(const Fault<Scalar>& fault,
                                                              const Result<Scalar>& result) {
    using detail::io::Side;
    if (fault.kind == FaultKind::crease) return {};
    const detail::io::CentreLine<Scalar> centre(fault, result);
    std::vector<SurveyedLine<Scalar>> rings;
    for (const detail::io::Span span : centre.spans()) {
        SurveyedLine<Scalar> right = centre.edge(Side::right, span), left = centre.edge(Side::left, span);
        std::reverse(left.points.begin(), left.points.end());
        std::reverse(left.heights.begin(), left.heights.end());
        if (centre.is_loop(span)) return {std::move(right), std::move(left)};
        detail::append(right.points, left.points);
        detail::append(right.heights, left.heights);
        detail::io::close_line(right);
        rings.push_back(std::move(right));
    }
    return rings;
}

}  // namespace faultline
