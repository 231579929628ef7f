// What one tile yields: its curves, the means for the next tier, and what became of its own samples.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/definitions/refinement.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/seams.hpp>
#include <faultline/detail/tiles/tier.hpp>
#include <faultline/detail/tiles/tiling.hpp>
#include <faultline/detail/tracing/candidates.hpp>
#include <faultline/sketch.hpp>

#include <algorithm>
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
            if (level == Tier::levels) record.tag = 1;
            if (core.holds(record.site())) means.push_back(record);
        });
    }
    const Level& own = pyramid[level];
    for (std::size_t i = 0; i < own.size(); ++i) {
        const Vec site = own.site(i);
        if (core.holds(site)) means.push_back({site.x(), site.y(), own.value(i), std::uint64_t(own.count(i))});
    }
}

/// Of the distinct sites in a core.
struct Tally {
    std::uint64_t used = 0, spikes = 0;
};

inline void add_tally(const Pyramid& pyramid, const Indicator& indicator, const Parcel& parcel, const Box& core,
                      Tally& tally) {
    if (parcel.size() == 0) return;
    const auto add = [&](const Samples<double>& samples) {
        for (std::size_t i = 0; i < samples.size(); ++i) {
            if (core.holds(samples.site(i)))
                ++tally.used, tally.spikes += indicator.flag(i) == SampleFlag::spike ? 1 : 0;
        }
    };
    if (!pyramid.is_empty()) return add(pyramid.finest().samples);
    add(Samples<double>(parcel.rows(), Frame(), pyramid.plan.cells.resized_for(parcel.size()), 1));
}

struct RowResult {
    std::uint64_t row;
    double indicator;
    SampleFlag flag;
};

/// For the rows in a core, by the member that holds them. Those of spikes are wanted in any case.
inline std::vector<std::vector<RowResult>> row_results(const Pyramid& pyramid, const Indicator& indicator,
                                                       const Parcel& parcel, const Box& core, RowResults wanted,
                                                       std::size_t members) {
    std::vector<std::vector<RowResult>> results(members);
    if (wanted == RowResults::skipped && indicator.spikes() == 0) return results;
    const auto itself = [](std::size_t sample) { return Index(sample); };
    const std::vector<Index> samples =
        pyramid.is_empty() ? std::vector<Index>(parcel.size())
                           : pyramid.finest().samples.in_input_order(itself, Index{0}, pyramid.threads());
    parcel.for_each(0, parcel.size(), [&](std::size_t i, const Record& record, std::size_t rank) {
        const SampleFlag flag = indicator.flag(samples[i]);
        if ((wanted == RowResults::kept || flag == SampleFlag::spike) && core.holds(record.site()))
            results[rank].push_back({record.tag, indicator.of(samples[i]), flag});
    });
    return results;
}

}  // namespace faultline::detail
