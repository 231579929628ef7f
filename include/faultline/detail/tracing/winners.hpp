// The winners of the search, as the public stages hand them out: by level, or along a curve of the caller's.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// The winners of a kind that show on a level, as their own is no coarser, and are not among the known curves.
inline Traces winners_on(int level, const Traces& winners, const Traces& known) {
    std::vector<bool> is_known(winners.size());
    for (const Trace& trace : known) {
        const auto number = std::size_t(trace.winner);
        if (number < winners.size() && trace.kind == winners[number].kind) is_known[number] = true;
    }
    Traces shown;
    for (const Trace& trace : winners) {
        if (typical(trace, &Node::level) < level + 1 && !is_known[std::size_t(trace.winner)]) shown.push_back(trace);
    }
    return shown;
}

/// Several levels, or several drawn curves, give the same winner. Its copies are alike in every node, unlike the
/// stretches into which it may be cut.
inline Traces without_copies(Traces traces) {
    const auto key_of = [](const Trace& trace) {
        return Key{double(trace.kind), double(trace.winner), trace.point(0).x()};
    };
    const auto is_copy = [&](const Trace& a, const Trace& b) {
        return a.winner >= 0 && key_of(a) == key_of(b) && a.point(0) == b.point(0);
    };
    sort_by(traces, key_of);
    traces.erase(std::unique(traces.begin(), traces.end(), is_copy), traces.end());
    return traces;
}

/// The winners that run along a fair part of a curve, or most of whose length it runs along.
inline Traces winners_along(const Trace& drawn, const Traces& winners) {
    constexpr double leeway = 3;         // in scales, beyond the ramp: the error of a drawn curve and of a rough one
    constexpr double same_course = 0.7;  // a cosine: a fault that only crosses the curve is not meant
    constexpr double least_share = 0.2;  // of the shorter of the two
    const NodeIndex index({drawn});
    Traces along;
    for (const Trace& winner : winners) {
        double length = 0;
        for (int k = 0; k < winner.segments(); ++k) {
            const auto is_parallel = [&](const NodeRef& ref) {
                return std::abs(drawn.tangent(ref.node).dot(winner.tangent(k))) > same_course;
            };
            if (index.any_within(winner.point(k), leeway * winner[k].scale + (winner[k].width + winner[k].gap) / 2,
                                 is_parallel))
                length += winner.chord(k, k + 1).norm();
        }
        if (length > least_share * (std::min)(drawn.length(), winner.length())) along.push_back(winner);
    }
    return along;
}

}  // namespace faultline::detail
