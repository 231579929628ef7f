// A real fault often splits into strands a few spacings apart, with broken ground between. They are one jump.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/network/node_index.hpp>
#include <faultline/detail/network/overlaps.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Widens a trace into a ramp that takes in a strand at the given distances to its left; 0 where there is none.
inline void take_in(Trace& trace, const std::vector<double>& offsets) {
    constexpr double width_per_offset = 1.5;  // the straight ramp that best fits two equal steps
    Trace zone = trace;
    for (int k = 0; k < trace.size(); ++k) zone[k].width = offsets[std::size_t(k)];
    smooth(zone, &Node::width, 4);
    for (int k = 0; k < trace.size(); ++k) {
        trace[k].position += zone[k].width / 2 * left_of(zone.tangent(k));
        trace[k].width = (std::max)(trace[k].width, width_per_offset * std::abs(zone[k].width));
    }
}

/// A node of a strand, and the node of a better trace that it lies abreast of.
struct Abreast {
    int node;
    NodeRef host;
};

inline std::vector<Abreast> hosts_abreast(const Traces& traces, NodeIndex& index, std::size_t t) {
    constexpr double least_cosine = 0.85;  // a splay that leaves at over 30 degrees is a fault of its own
    const Trace& strand = traces[t];
    std::vector<Abreast> pairs;
    for (int k = 0; k < strand.size(); ++k) {
        for (const auto [other, j] : index.within(strand.point(k), widest_zone * strand[k].spacing)) {
            const Vec tangent = traces[other].tangent(j);
            const bool level =
                std::abs(tangent.dot(strand.point(k) - traces[other].point(j))) < traces[other][j].step();
            if (other < t && level && tangent.dot(strand.tangent(k)) > least_cosine) pairs.push_back({k, {other, j}});
        }
    }
    return pairs;
}

/// The traces must be in order of merit. Strands with clean ground between them stay apart.
inline Traces with_strands_merged(const Traces& traces) {
    // A strand runs beside its host for this many nodes, or this share of its own; a splay soon leaves.
    constexpr double least_run = 14, least_share = 0.4;
    constexpr double long_fault =
        12;  // in reaches: such a trace is clean along much of its length even where it splits
    constexpr double least_remnant = 3;  // in reaches
    NodeIndex index(traces);
    std::vector<std::vector<bool>> kept = for_each_node(traces, true);
    std::vector<std::vector<double>> offsets = for_each_node(traces, 0.0);
    for (std::size_t t = 0; t < traces.size(); ++t) {
        const Trace& strand = traces[t];
        const auto clarity = [](const Node& node) { return node.jump() / node.noise; };
        const bool is_long = strand.size() > long_fault * nodes_per_reach(strand);
        if (strand.kind != FaultKind::jump || typical(strand, clarity) > (is_long ? 2 : 1) * clean_size) continue;
        std::vector<Abreast> pairs = hosts_abreast(traces, index, t);
        const auto is_gone = [&](const Abreast& pair) { return !kept[pair.host.trace][std::size_t(pair.host.node)]; };
        pairs.erase(std::remove_if(pairs.begin(), pairs.end(), is_gone), pairs.end());
        std::vector<bool> apart = kept[t];
        for (const Abreast& pair : pairs) apart[std::size_t(pair.node)] = false;
        const auto run = double(std::count(apart.begin(), apart.end(), false));
        if (run < (std::min)(least_run, least_share * strand.size())) continue;

        for (const auto& [k, ref] : pairs) {
            const Trace& host = traces[ref.trace];
            double& offset = offsets[ref.trace][std::size_t(ref.node)];
            const double here = cross(host.tangent(ref.node), strand.point(k) - host.point(ref.node));
            if (std::abs(here) > std::abs(offset) && strand[k].jump() > minor_share * host[ref.node].jump())
                offset = here;
        }
        drop_short_runs(strand, apart, least_remnant);
        kept[t] = apart;
    }
    Traces merged;
    for (std::size_t t = 0; t < traces.size(); ++t) {
        Trace trace = traces[t];
        take_in(trace, offsets[t]);
        append(merged, runs_of(trace, kept[t]));
    }
    return merged;
}

}  // namespace faultline::detail
