// What one tile yields: its pieces, and the means for the next tier.
#pragma once

#include <faultline/detail/published/curves.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/tier.hpp>
#include <faultline/detail/tracing/all_pieces.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace faultline::detail {

/// The pieces for one graph.
struct PieceSet {
    FaultKind kind = FaultKind::jump;
    Dial dial;
    Pieces pieces;

    template <class Visit>
    void parts(Visit& visit) {
        visit(kind), visit(dial), visit(pieces);
    }
};

struct Yield {
    std::vector<PieceSet> sets;
    std::vector<Vec> narrowed;     ///< for the published method
    std::vector<double> spacings;  ///< at those points

    template <class Visit>
    void parts(Visit& visit) {
        visit(sets), visit(narrowed), visit(spacings);
    }
};

/// The pieces in a core that could be part of a curve.
inline Yield pieces_in(const Pyramid& pyramid, const Interval<int>& levels, const Limits& limits, const Box& core) {
    Yield yield;
    for (const FaultKind kind : {FaultKind::jump, FaultKind::crease}) {
        if (kind == FaultKind::crease && limits.kinds == Kinds::jumps) break;
        for (const Dial dial : dials_for(limits.min_evidence)) {
            yield.sets.push_back({kind, dial, candidate_pieces(pyramid, levels, core, limits, kind, dial)});
        }
    }
    return yield;
}

inline Yield narrowed_in(const Pyramid& pyramid, const Indicator& indicator, const Box& core) {
    const Cloud cloud = narrowed_cloud(pyramid, indicator);
    Yield yield;
    for (std::size_t i = 0; i < cloud.points.size(); ++i) {
        if (!core.holds(cloud.points[i])) continue;
        yield.narrowed.emplace_back(cloud.points[i]);
        yield.spacings.push_back(cloud.spacings[i]);
    }
    return yield;
}

/// Adds the means of a level that lie in a core. Samples that are too few to be averaged pass through.
inline void add_means(const Pyramid& pyramid, int level, const Parcel& parcel, const Box& core, Buffer<Record>& means) {
    if (pyramid.is_empty()) {
        return parcel.for_each_with_fields(
            0, parcel.size(), [&](std::size_t /*i*/, const Record* records, std::size_t /*rank*/) {
                for (std::size_t c = 0; c < pyramid.plan.fields.size() && core.holds(records->site()); ++c) {
                    means.push_back(records[c]);
                    if (level == Tier::levels)
                        means.back().tag = 1;  // an original sample: its row gives way to a count
                }
            });
    }
    const Level& own = pyramid[level];
    for (std::size_t i = 0; i < own.size(); ++i) {
        const Vec site = own.site(i);
        const auto has = [&](const Field& field) { return field.has(i); };
        if (!core.holds(site) || std::none_of(own.fields.begin(), own.fields.end(), has)) continue;
        for (const Field& field : own.fields)
            means.push_back({site.x(), site.y(), field.value(i), std::uint64_t(own.count(i))});
    }
}

}  // namespace faultline::detail
