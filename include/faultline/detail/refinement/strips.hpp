// A strip without samples that follows a jump. The samples say only that the jump is in it; Options::gaps says where.
#pragma once

#include <faultline/detail/base/statistics.hpp>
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
    constexpr double broad = 2.5;  // in scales: a vote is still heard across a narrower one
    return node.gap > broad * node.scale;
}

/// The nearest votes for each side, beside each segment of an arm.
class Rims {
public:
    Rims(const Trace& arm, const std::vector<Vote>& votes) : arm_(arm), strips_(arm.nodes.size(), {0, -none, none}) {
        for (const Vote& vote : votes) {
            Strip& strip = strips_[std::size_t(vote.segment)];
            if (vote.certainty > 0) strip.top = (std::min)(strip.top, vote.offset);
            if (vote.certainty <= 0) strip.foot = (std::max)(strip.foot, vote.offset);
        }
    }

    /// What the votes leave free along `span` segments on each side. Its breadth may be negative or infinite.
    [[nodiscard]] Strip around(int k, int span) const {
        Strip free{k, -none, none};
        for (int j = k - span; j <= k + span; ++j) {
            free.top = (std::min)(free.top, strips_[arm_.slot(j)].top);
            free.foot = (std::max)(free.foot, strips_[arm_.slot(j)].foot);
        }
        return free;
    }

    /// Those that are too broad for chance.
    [[nodiscard]] std::vector<Strip> empty_strips() const {
        constexpr double least_breadth = 1.5;  // in scales
        constexpr int half_length = 3;  // in segments: random sites leave such a strip empty once in 3,000 places
        std::vector<Strip> strips;
        for (int k = 0; k < arm_.segments(); ++k) {
            const Node& node = arm_[k];
            const int span = follows_broad_strip(node) ? 0 : half_length;
            const Strip strip = around(k, span);
            const bool whole = arm_.closed() || (k >= span && k + span < arm_.segments()) || node.gap > node.scale;
            const double breadth = (strip.top - strip.foot) * node.step();
            if (whole && std::isfinite(breadth) && breadth > least_breadth * node.scale) strips.push_back(strip);
        }
        return strips;
    }

private:
    static constexpr double none = std::numeric_limits<double>::infinity();

    const Trace& arm_;
    std::vector<Strip> strips_;
};

/// What holds a curve at its place in the strips.
struct StripHolds {
    std::vector<Vote> votes;
    std::vector<Pull> pulls;
    std::vector<double> slack;  ///< in steps, at each node: the rms distance to a fault anywhere between the rims
};

/// A strip may be a chance, or a misjudged sample, so it only casts a vote for the side that is taken to fill it. That
/// is not heard from more than a few steps away, so where tracing has seen a broad strip too, the curve is drawn there.
inline StripHolds holds_in_strips(const Trace& arm, const std::vector<Vote>& votes, Gaps gaps) {
    constexpr double leeway = 0.4;     // in scales, each way: the nearest sample lies this far back from a rim
    constexpr double certainty = 0.9;  // a real sample outweighs it
    constexpr int long_way = 12;       // in segments: only the rows of a lattice leave a free lane this long
    const Rims rims(arm, votes);
    StripHolds holds;
    for (int k = 0; k < arm.size(); ++k) {
        const Strip lane = rims.around(k, long_way);
        const double breadth = std::isfinite(lane.top - lane.foot) ? (std::max)(lane.top - lane.foot, 0.0) : 0;
        holds.slack.push_back((std::max)(breadth, follows_broad_strip(arm[k]) ? arm[k].gap / arm[k].step() : 0) /
                              uniform_breadth);
    }
    for (const auto [k, foot, top] : rims.empty_strips()) {
        const double open = leeway * arm[k].scale / arm[k].step();
        const double place = gaps == Gaps::high ? top - open : gaps == Gaps::low ? foot + open : (foot + top) / 2;
        const double open_breadth = top - foot - 2 * open;
        holds.slack[std::size_t(k)] = std::hypot(open_breadth / uniform_breadth, place - (foot + top) / 2);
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
    for (const Strip& strip : Rims(trace, votes).empty_strips())
        length += trace.segment(strip.segment).direction.norm();
    return length;
}

}  // namespace faultline::detail
