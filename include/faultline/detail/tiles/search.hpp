// The tiled search, in the local frame: tier after tier yields its pieces, tile by tile.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/tiles/corridors.hpp>
#include <faultline/detail/tiles/given_tiles.hpp>
#include <faultline/detail/tiles/intake.hpp>
#include <faultline/detail/tiles/pilot.hpp>
#include <faultline/detail/tiles/rounds.hpp>
#include <faultline/detail/tiles/row_results.hpp>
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

    std::optional<double> tile_side;  ///< as in TiledResult
    Tally tally;                      ///< of this member's tiles
    Cloud narrowed;                   ///< for the published method, with the first member

    TiledSearch(Team& team, const Tiles& tiling, const Overview& overview, const SearchSettings& settings,
                Listeners listeners, Store samples, const StorageMaker& make_storage)
        : team_(team),
          make_storage_(make_storage),
          tiling_(tiling),
          overview_(overview),
          settings_(settings),
          listeners_(std::move(listeners)),
          pilot_(overview, settings, listeners_.judge_pilot) {
        tiers_.push_back({0, std::move(samples)});
    }

    [[nodiscard]] const Pilot& pilot() const { return pilot_; }
    [[nodiscard]] std::size_t tiles() const { return tiers_.front().tiles.size(); }
    [[nodiscard]] Corridors corridors(Recipients recipients) const {
        return {team_, tiers_, pilot_.plan, overview_.frame, settings_.threads, recipients};
    }
    /// The member's own samples. Nothing can be fetched after this.
    [[nodiscard]] Store take_samples() { return std::move(tiers_.front().store); }

    Status run() {
        for (std::size_t t = 0; t < tiers_.size(); ++t) {  // a pass adds the next
            Tier& tier = tiers_[t];
            const Census census(team_, tier.store);
            if (const Status status = pilot_.plan_for(team_, tier, census, tiling_.most_in_pilot);
                status != Status::ok) {
                tally.used = team_.rank() == 0 ? pilot_.unsearched : 0;
                return status;
            }
            lay_out(tier, census);
            pass(tier);
        }
        return Status::ok;
    }

    /// Those of all tiles, for the first member. They can be taken once.
    [[nodiscard]] Pieces take_pieces(FaultKind kind, Dial dial) {
        Pieces pieces;
        for (PieceSet& set : sets_) {
            if (set.kind == kind && set.dial.setting == dial.setting) append(pieces, std::move(set.pieces));
        }
        return pieces;
    }

private:
    void lay_out(Tier& tier, const Census& census) {
        tier.plan_margins(pilot_.plan);
        if (tiling_.side) {
            GivenTiles given = given_tiles(team_, tier, tiling_, overview_, pilot_.spacing);
            tier.tiles = std::move(given.tiles);
            if (tier.base == 0) tile_side = given.side;
        } else {
            tier.tiles = even_tiles(census, (std::max)(tiling_.most_in_tile / tier.store.fields(), std::size_t{1}),
                                    team_.size());
        }
        tier.give_margins(census);
    }

    /// The tiles also yield the next tier, and what became of the original samples.
    void pass(const Tier& tier) {
        constexpr std::size_t most_waiting = Store::batch / 4;  // means, which take memory beside the tile
        std::optional<Store> coarser;
        if (tier.last() + 1 < pilot_.plan.size())
            coarser.emplace(new_storage(make_storage_), settings_.threads, tier.store.fields());
        std::vector<double> sizes;
        for (const Tile& tile : tier.tiles) sizes.push_back(tile.samples);
        const std::vector<Round> rounds = rounds_for(team_, sizes);
        std::vector<Yield> yields(tier.tiles.size());
        Buffer<Record> means;
        for (const Round& round : rounds) {
            std::vector<std::vector<Box>> windows;
            for (const std::size_t job : round.jobs) windows.push_back({tier.tiles[job].window()});
            const Parcel parcel(team_, tier.store, windows);
            const Tile tile = round.own ? tier.tiles[*round.own] : Tile();
            Pyramid pyramid(pilot_.plan, {tier.base}, settings_.threads);
            add_stored(pyramid, tier.base, parcel, overview_.frame, tier.last());
            const std::unique_ptr<Indicator> indicator = pilot_.indicator_of(pyramid);
            std::vector<Yield> own;
            std::vector<std::size_t> places;
            if (round.own && !pyramid.is_empty() && settings_.goal == Goal::pieces) {
                const Interval<int> levels{tier.base, coarser ? tier.last() - 1 : tier.last()};
                own.push_back(settings_.theta ? narrowed_in(pyramid, *indicator, tile.core)
                                              : pieces_in(pyramid, levels, settings_.limits, tile.core));
                places.push_back(*round.own);
            }
            collect(team_, std::move(own), std::move(places), yields);
            if (coarser) add_means(pyramid, tier.base + Tier::levels, parcel, tile.core, means);
            if (means.size() > most_waiting) coarser->add(std::exchange(means, {}));
            if (tier.base == 0) report_samples(pyramid, *indicator, parcel, tile.core);
            listeners_.advance(tier.base == 0 ? 1 / double(rounds.size()) : 0);
        }
        if (coarser) {
            coarser->add(std::move(means));
            tiers_.push_back({tier.base + Tier::levels, std::move(*coarser)});
        }
        for (Yield& yield : yields) {
            append(sets_, std::move(yield.sets));
            narrowed.points.insert(narrowed.points.end(), yield.narrowed.begin(), yield.narrowed.end());
            append(narrowed.spacings, std::move(yield.spacings));
        }
    }

    void report_samples(const Pyramid& pyramid, const Indicator& indicator, const Parcel& parcel, const Box& core) {
        add_tally(pyramid, indicator, parcel, core, tally);
        for (const std::vector<RowResult>& rows :
             exchanged(team_, row_results(pyramid, indicator, parcel, core, tiling_.row_results, team_.size())))
            listeners_.take_rows(rows);
    }

    Team& team_;
    const StorageMaker& make_storage_;
    const Tiles& tiling_;
    const Overview& overview_;
    SearchSettings settings_;
    Listeners listeners_;
    Pilot pilot_;
    std::deque<Tier> tiers_;
    std::vector<PieceSet> sets_;
};

}  // namespace faultline::detail
