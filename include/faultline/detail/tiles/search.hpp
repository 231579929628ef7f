// The tiled search, in the local frame: tier after tier is traced, tile by tile.
#pragma once

#include <faultline/detail/definitions/tracing.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/tiles/corridors.hpp>
#include <faultline/detail/tiles/given_tiles.hpp>
#include <faultline/detail/tiles/intake.hpp>
#include <faultline/detail/tiles/pilot.hpp>
#include <faultline/detail/tiles/rounds.hpp>
#include <faultline/detail/tiles/row_results.hpp>
#include <faultline/detail/tiles/seams.hpp>
#include <faultline/detail/tiles/tile_work.hpp>

#include <cstddef>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

class TiledSearch {
public:
    /// Every member is called alike, but for the rows.
    struct Listeners {
        Pilot::Judge judge_pilot;
        std::function<void(const std::vector<RowResult>&)> take_rows;
        std::function<void(double share)> advance;  ///< by this share of a pass over the original samples
    };

    std::optional<double> tile_side;  ///< as in Tiled
    Tally tally;                      ///< of this member's tiles
    SketchContents found;

    TiledSearch(Team& team, const Tiling& tiling, const Overview& overview, const SearchSettings& settings,
                Listeners listeners, Store samples)
        : team_(team),
          tiling_(tiling),
          overview_(overview),
          settings_(settings),
          listeners_(std::move(listeners)),
          pilot_(overview, settings, listeners_.judge_pilot) {
        tiers_.push_back({0, std::move(samples)});
    }

    [[nodiscard]] const Pilot& pilot() const { return pilot_; }
    [[nodiscard]] std::size_t tiles() const { return tiers_.front().tiles.size(); }
    [[nodiscard]] Corridors corridors() const {
        return {team_, tiers_, pilot_.plan, overview_.frame, settings_.threads};
    }

    Status trace() {
        for (std::size_t t = 0; t < tiers_.size(); ++t) {  // a pass adds the next
            Tier& tier = tiers_[t];
            const Census census(team_, tier.store);
            if (const Status status = pilot_.plan_for(team_, tier, census, tiling_.most_in_pilot);
                status != Status::ok) {
                tally.used = team_.rank() == 0 ? pilot_.unsearched : 0;
                return status;
            }
            lay_out(tier, census);
            trace(tier, FaultKind::jump);
        }
        if (settings_.limits.kinds != Kinds::jumps) {
            for (const Tier& tier : tiers_) trace(tier, FaultKind::crease);
        }
        return Status::ok;
    }

private:
    void lay_out(Tier& tier, const Census& census) {
        tier.plan_margins(pilot_.plan);
        if (tiling_.length) {
            GivenTiles given = given_tiles(team_, tier, tiling_, overview_, pilot_.spacing);
            tier.tiles = std::move(given.tiles);
            if (tier.base == 0) tile_side = given.side;
        } else {
            tier.tiles = even_tiles(census, tiling_.most_in_tile, team_.size());
        }
        tier.give_margins(census);
    }

    /// The traces of earlier passes that a window meets.
    [[nodiscard]] Traces known_in(const Box& window) const {
        Traces known;
        for (std::size_t t = 0; t < found.traces.size(); ++t) {
            if (boxes_[t].meets(window)) known.push_back(found.traces[t]);
        }
        return known;
    }

    void trace(const Tier& tier, FaultKind kind) {
        if (tier.base == 0) {
            trace_and_refine(tier, kind);
            return;
        }
        for (int level = tier.first(); level <= tier.last() && level < pilot_.plan.size(); ++level)
            trace_level(tier, level, kind);
    }

    /// The finest levels have most of the curves, and those are refined where they are found.
    void trace_and_refine(const Tier& tier, FaultKind kind) {
        const bool has_sides = kind == FaultKind::jump && !settings_.theta;
        Seams seams(pass(tier, kind == FaultKind::jump ? Visit::first : Visit::further,
                         [&](const Pyramid& pyramid, const Indicator& indicator, Traces known) {
                             return settings_.theta ? as_published(pyramid, indicator)
                                                    : traced(pyramid, tier, kind, settings_.limits, std::move(known));
                         }),
                    has_sides ? Direction::known : Direction::unknown);
        keep(std::move(seams.whole));
        keep(has_sides ? standing_ones(std::move(seams.spliced)) : std::move(seams.spliced));
    }

    /// The way that a follower takes depends on where it starts. So the long curves of a coarse level are traced in the
    /// wide tiles of the means, and then refined whole. The next level must know the outcome, so each takes a pass.
    void trace_level(const Tier& tier, int level, FaultKind kind) {
        const Limits& limits = settings_.limits;
        Seams seams(pass(tier, kind == FaultKind::jump && level == tier.first() ? Visit::first : Visit::further,
                         [&](const Pyramid& pyramid, const Indicator& /*indicator*/, const Traces& known) {
                             SketchContents rough;
                             if (pyramid.has(level))
                                 rough.traces = rough_curves(pyramid, level, kind, known, limits, settings_.threads);
                             add_nodes(rough.traces, rough.narrowed);
                             return rough;
                         }),
                    kind == FaultKind::jump ? Direction::known : Direction::unknown);
        Traces rough = std::move(seams.whole);
        append(rough, std::move(seams.spliced));
        if (rough.empty()) return;
        const KnownCurves finer(found.traces);
        keep(flattened(corridors().of_each(rough, Around::rough, [&](const Pyramid& pyramid, std::size_t t) {
            const Trace trace = gauged(pyramid, rough[t]);
            return finer.are_repeated_by(trace) ? Traces() : refined(pyramid, limits, trace);
        })));
    }

    /// On the first visit, the tiles also yield the next tier, and what became of the original samples.
    enum class Visit { first, further };
    using TileWork = std::function<SketchContents(const Pyramid&, const Indicator&, Traces known)>;

    std::vector<Sighting> pass(const Tier& tier, Visit visit, const TileWork& work) {
        constexpr std::size_t most_waiting = Store::batch / 4;  // means, which take memory beside the tile
        std::optional<Store> coarser;
        if (visit == Visit::first && tier.last() + 1 < pilot_.plan.size())
            coarser.emplace(tiling_.new_shelf(), settings_.threads);
        std::vector<double> sizes;
        for (const Tile& tile : tier.tiles) sizes.push_back(tile.samples);
        const std::vector<Round> rounds = rounds_for(team_, sizes);
        std::vector<Yield> yields(tier.tiles.size());
        std::vector<std::size_t> made;
        Buffer<Record> means;
        for (const Round& round : rounds) {
            std::vector<std::vector<Box>> windows;
            for (const std::size_t job : round.jobs) windows.push_back({tier.tiles[job].window()});
            const Parcel parcel(team_, tier.store, windows);
            const Tile tile = round.own ? tier.tiles[*round.own] : Tile();
            Pyramid pyramid(pilot_.plan, {tier.trusted_of(tile), tier.base}, settings_.threads);
            add_stored(pyramid, tier.base, parcel, overview_.frame, tier.last() + 1);
            const std::unique_ptr<Indicator> indicator = pilot_.indicator_of(pyramid);
            if (round.own && !pyramid.is_empty()) {
                yields[*round.own] = yield_of(work(pyramid, *indicator, known_in(tile.window())), tier, tile);
                if (tiling_.row_results == RowResults::skipped) yields[*round.own].narrowed = {};
                made.push_back(*round.own);
            }
            if (coarser) add_means(pyramid, tier.base + Tier::levels, parcel, tile.core, means);
            if (means.size() > most_waiting) coarser->add(std::exchange(means, {}));
            if (tier.base == 0 && visit == Visit::first) report_samples(pyramid, *indicator, parcel, tile.core);
            listeners_.advance(tier.base == 0 ? 1 / double(rounds.size()) : 0);
        }
        if (coarser) {
            coarser->add(std::move(means));
            tiers_.push_back({tier.base + Tier::levels, std::move(*coarser)});
        }
        share(team_, yields, made);
        std::vector<Sighting> sightings;
        for (Yield& yield : yields) {
            for (Sighting& sighting : yield.sightings) sightings.push_back(std::move(sighting));
            found.narrowed.insert(found.narrowed.end(), yield.narrowed.begin(), yield.narrowed.end());
        }
        return sightings;
    }

    void report_samples(const Pyramid& pyramid, const Indicator& indicator, const Parcel& parcel, const Box& core) {
        add_tally(pyramid, indicator, parcel, core, tally);
        for (const std::vector<RowResult>& rows :
             exchanged(team_, row_results(pyramid, indicator, parcel, core, tiling_.row_results, team_.size())))
            listeners_.take_rows(rows);
    }

    void keep(Traces traces) {
        for (const Trace& trace : traces) {
            Box& box = boxes_.emplace_back();
            for (const Node& node : trace.nodes) box.include(node.position);
        }
        append(found.traces, std::move(traces));
    }

    /// Only one that is short of standing needs the samples, to tell whether it runs from edge to edge.
    [[nodiscard]] Traces standing_ones(Traces traces) const {
        Traces sure, doubtful;
        for (Trace& trace : traces) {
            const double own = standing(trace);
            if (own > 0) (own >= least_standing_of(trace) ? sure : doubtful).push_back(std::move(trace));
        }
        const std::vector<Finding> findings =
            corridors().of_each(doubtful, Around::ends, [&](const Pyramid& pyramid, std::size_t t) {
                return stands(pyramid, doubtful[t], least_standing_of(doubtful[t])) ? Finding::upheld
                                                                                    : Finding::dismissed;
            });
        for (std::size_t t = 0; t < doubtful.size(); ++t) {
            if (findings[t] == Finding::upheld) sure.push_back(std::move(doubtful[t]));
        }
        return sure;
    }

    Team& team_;
    const Tiling& tiling_;
    const Overview& overview_;
    SearchSettings settings_;
    Listeners listeners_;
    Pilot pilot_;
    std::deque<Tier> tiers_;
    std::vector<Box> boxes_;  // of the traces that were found
};

}  // namespace faultline::detail
