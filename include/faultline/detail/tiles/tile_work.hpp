// What one tile yields: its curves, and the means for the next tier.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/definitions/refinement.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/sightings.hpp>
#include <faultline/detail/tiles/tier.hpp>
#include <faultline/detail/tracing/candidates.hpp>
#include <faultline/sketch.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace faultline::detail {

struct Yield {
    std::vector<Sighting> sightings;
    std::vector<Vec> narrowed;

    template <class Visit>
    void parts(Visit& visit) {
        visit(sightings), visit(narrowed);
    }
};

/// Traces and refines the levels of the first tier, as detect_faults does them all.
inline SketchContents traced(const Pyramid& pyramid, const Tier& tier, FaultKind kind, const Limits& limits,
                             Traces known) {
    SketchContents found;
    const auto earlier = std::ptrdiff_t(known.size());
    for (int level = tier.first(); level <= tier.last() && pyramid.has(level); ++level) {
        Traces rough = candidates(pyramid, level, kind, known, limits, pyramid.threads());
        add_nodes(rough, found.narrowed);
        append(known, replace_each(std::move(rough), pyramid.threads(),
                                   [&](const Trace& trace) { return refined(pyramid, limits, trace); }));
    }
    known.erase(known.begin(), known.begin() + earlier);
    found.traces = std::move(known);
    return found;
}

inline Yield yield_of(const SketchContents& found, const Tier& tier, const Tile& tile) {
    Yield yield;
    for (const Trace& trace : found.traces) {
        for (Sighting& sighting : sightings_of(trace, tile.core, tier.trusted_of(tile), tier.margins.high / 2))
            yield.sightings.push_back(std::move(sighting));
    }
    for (const Vec point : found.narrowed) {
        if (tile.core.holds(point)) yield.narrowed.push_back(point);
    }
    return yield;
}

/// Adds the means of a level that lie in a core. Samples that are too few to be averaged pass through.
inline void add_means(const Pyramid& pyramid, int level, const Parcel& parcel, const Box& core, Buffer<Record>& means) {
    if (pyramid.is_empty()) {
        return parcel.for_each(0, parcel.size(), [&](std::size_t /*i*/, Record record, std::size_t /*rank*/) {
            if (level == Tier::levels) record.tag = 1;  // an original sample: its row gives way to a count
            if (core.holds(record.site())) means.push_back(record);
        });
    }
    const Level& own = pyramid[level];
    for (std::size_t i = 0; i < own.size(); ++i) {
        const Vec site = own.site(i);
        if (core.holds(site)) means.push_back({site.x(), site.y(), own.value(i), std::uint64_t(own.count(i))});
    }
}

}  // namespace faultline::detail
