// The pieces of every scale: sharp ones, and blurred ones at scales half an octave apart.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/blurred_pieces.hpp>
#include <faultline/detail/tracing/sharp_pieces.hpp>
#include <faultline/detail/tracing/shortlist.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace faultline::detail {

/// From the spacing of the samples up.
inline std::vector<double> blur_scales(const Plan& plan, const Limits& limits) {
    constexpr double least_cells = 200;  // in the survey: fewer hold no ground to compare a step with
    constexpr double noise_scale = 4;    // in spacings: however narrow a step must be, noise may call for this blur
    constexpr double if_wrapped = 6;     // in spacings: there are no means, and a tile's margin holds no wider blur
    const double largest = (std::min)({std::sqrt(plan.area_at(plan.size() - 1) / least_cells),
                                       (std::max)(limits.max_width, noise_scale * plan.spacing),
                                       plan.wraps() ? if_wrapped * plan.spacing : Box::endless});
    std::vector<double> scales;
    for (int half_octaves = 0;; ++half_octaves) {
        const double scale = plan.spacing * std::exp2(half_octaves / 2.0);
        if (!(scale > 0 && scale < largest)) return scales;
        if (scale >= limits.least_spacing()) scales.push_back(scale);
    }
}

/// Those that come from some levels of a pyramid. The sharp ones come from level 0.
inline Pieces pieces_of(const Pyramid& pyramid, const Interval<int>& levels, const Limits& limits, FaultKind kind,
                        Dial dial) {
    Pieces pieces;
    for (const double scale : blur_scales(pyramid.plan, limits)) {
        const int source = pyramid.plan.source_of(scale);
        if (source < levels.low || source > levels.high || !pyramid.has(source)) continue;
        append(pieces, blurred_pieces(pyramid, scale, kind, dial));
    }
    if (kind == FaultKind::crease || levels.low > 0 || !pyramid.has(0)) return pieces;

    std::vector<Index> on_rims;  // no stencil reaches across a shadow, so these are not flagged
    for (const Piece& piece : pieces) {
        if (piece.gap > 0) on_rims.push_back(Index(pyramid.finest().nearest(piece.place)));
    }
    for (const Piece& piece : sharp_pieces(pyramid, std::move(on_rims), dial)) {
        if (piece.spacing >= limits.least_spacing()) pieces.push_back(piece);
    }
    return pieces;
}

/// Those in a box among which the curves are chosen: all, unless a survey so crowded would have too many.
inline Pieces candidate_pieces(const Pyramid& pyramid, const Interval<int>& levels, const Box& box,
                               const Limits& limits, FaultKind kind, Dial dial) {
    Pieces pieces = pieces_of(pyramid, levels, limits, kind, dial);
    const double share = double(pyramid[levels.low].size()) / pyramid.plan[levels.low].count;  // of the survey
    if (double(pieces.size()) > share * most_pieces_in_part)
        return shortlist(pieces, box, kind, dial, pyramid.plan, pyramid.threads());
    erase_where(pieces, [&](const Piece& piece) { return !box.holds(piece.place); });
    return pieces;
}

}  // namespace faultline::detail
