// A strip without samples that follows a jump. The samples say only that the jump is in it; Options::gaps says where.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/refinement/separator.hpp>
#include <faultline/detail/refinement/votes.hpp>
#include <faultline/detail/refinement/windows.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// Beside one segment. The offsets of its rims are in steps, like those of votes.
struct Strip {
    int segment;
    double foot, top;
};

/// As tracing has seen it. Its segments are then long enough to find the rims one by one.
inline bool follows_broad_strip(const Node& node) {
    constexpr double broad = 4;  // in scales: a walk crosses narrower ones as it does any edge
    return node.gap > broad * node.scale;
}

inline std::vector<Strip> empty_strips(const Trace& arm, const std::vector<Vote>& votes) {
    constexpr double least_breadth = 1.5;  // in scales
    constexpr int half_length = 3;         // in segments: random sites leave such a strip empty once in 3,000 places
    constexpr double none = std::numeric_limits<double>::infinity();
    std::vector<double> high(arm.nodes.size(), none), low(arm.nodes.size(), -none);
    for (const Vote& vote : votes) {
        const auto k = std::size_t(vote.segment);
        if (vote.certainty > 0) high[k] = (std::min)(high[k], vote.offset);
        if (vote.certainty <= 0) low[k] = (std::max)(low[k], vote.offset);
    }
    std::vector<Strip> strips;
    for (int k = 0; k < arm.segments(); ++k) {
        const int span = follows_broad_strip(arm[k]) ? 0 : half_length;
        double top = none, foot = -none;
        for (int j = k - span; j <= k + span; ++j) {
            top = (std::min)(top, high[arm.slot(j)]);
            foot = (std::max)(foot, low[arm.slot(j)]);
        }
        const bool whole = arm.closed() || (k >= span && k + span < arm.segments()) || arm[k].gap > arm[k].scale;
        if (whole && std::isfinite(top - foot) && (top - foot) * arm[k].step() > least_breadth * arm[k].scale)
            strips.push_back({k, foot, top});
    }
    return strips;
}

/// What holds a curve at its place in the strips.
struct StripHolds {
    std::vector<Vote> votes;
    std::vector<Pull> pulls;
    std::vector<double> doubts;  ///< in steps, for each segment: the rms distance to a fault anywhere in its strip
};

/// A strip may be a chance, or a misjudged sample, so it only casts a vote for the side that is taken to fill it. That
/// is not heard from more than a few steps away, so where tracing has seen a broad strip too, the curve is drawn there.
inline StripHolds holds_in_strips(const Trace& arm, const std::vector<Vote>& votes, Gaps gaps) {
    constexpr double leeway = 0.4;     // in scales, each way: the nearest sample lies this far back from a rim
    constexpr double certainty = 0.9;  // a real sample outweighs it
    StripHolds holds{{}, {}, std::vector<double>(arm.nodes.size())};
    for (const auto [k, foot, top] : empty_strips(arm, votes)) {
        const double open = leeway * arm[k].scale / arm[k].step();
        const double place = gaps == Gaps::high ? top - open : gaps == Gaps::low ? foot + open : (foot + top) / 2;
        const double open_breadth = top - foot - 2 * open;
        holds.doubts[std::size_t(k)] = std::hypot(open_breadth / std::sqrt(12.0), place - (foot + top) / 2);
        if (gaps != Gaps::low) holds.votes.push_back({k, 0.5, place - open, -certainty});
        if (gaps != Gaps::high) holds.votes.push_back({k, 0.5, place + open, certainty});
        if (follows_broad_strip(arm[k]))
            holds.pulls.push_back({k, 0.5, 1 / square(2 * open), place / square(2 * open)});
    }
    return holds;
}

inline double length_in_strips(const Windows& windows, const Trace& trace) {
    if (trace.kind != FaultKind::jump) return 0;
    std::vector<Vote> votes;
    for (int k = 0; k < trace.segments(); ++k) add_votes(windows, trace[k], k, k, votes);
    double length = 0;
    for (const Strip& strip : empty_strips(trace, votes)) length += trace.segment(strip.segment).direction.norm();
    return length;
}

}  // namespace faultline::detail
