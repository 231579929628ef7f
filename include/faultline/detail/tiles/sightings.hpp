// The part of a curve that one tile can vouch for.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Where a trace lies, for the tile that found it.
enum class Extent : char {
    inner,  ///< out of sight of the other tiles
    whole,  ///< in sight of others, but nowhere beyond what this one trusts
    cut,    ///< it went on beyond that
};

/// What one tile contributes of a trace.
struct Sighting {
    Trace trace;
    Box core;
    Extent extent = Extent::inner;

    template <class Visit>
    void parts(Visit& visit) {
        visit(trace), visit(core), visit(extent);
    }
    [[nodiscard]] bool is_at_home(int k) const { return core.holds(trace.point(k)); }
};

/// The trusted stretches of a trace that touch the core. Two tiles may each see a curve just on the other's side.
inline std::vector<Sighting> sightings_of(const Trace& trace, const Box& core, const Box& trusted, double margin) {
    std::vector<bool> kept;
    for (const Node& node : trace.nodes) kept.push_back(trusted.holds(node.position));
    const bool is_cut = std::find(kept.begin(), kept.end(), false) != kept.end();
    const auto touches = [&](const Node& node) { return core.grown(node.step()).holds(node.position); };
    const auto is_inner = [&](const Node& node) { return core.grown(-margin).holds(node.position); };
    std::vector<Sighting> sightings;
    for (Trace& run : runs_of(trace, kept)) {
        if (std::none_of(run.nodes.begin(), run.nodes.end(), touches)) continue;
        const bool all_inner = std::all_of(run.nodes.begin(), run.nodes.end(), is_inner);
        sightings.push_back({std::move(run), core, is_cut ? Extent::cut : all_inner ? Extent::inner : Extent::whole});
    }
    return sightings;
}

}  // namespace faultline::detail
