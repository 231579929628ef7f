// The whole pipeline, in tiles.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/thread_pool.hpp>
#include <faultline/detail/definitions/measure_faults.hpp>
#include <faultline/detail/definitions/network.hpp>
#include <faultline/detail/definitions/refinement.hpp>
#include <faultline/detail/definitions/report.hpp>
#include <faultline/detail/survey/fitness.hpp>
#include <faultline/detail/survey/local_options.hpp>
#include <faultline/detail/tiles/intake.hpp>
#include <faultline/detail/tiles/search.hpp>
#include <faultline/detail/tiles/stored_samples.hpp>
#include <faultline/detail/tiles/tiled.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Members that differed would make different calls, and wait for each other for ever.
template <class Scalar>
void require_same_options(Team& team, const Options<Scalar>& o, const Tiles& tiling, std::size_t fields) {
    const auto digest = [](auto... values) { return std::array{static_cast<long double>(values)...}; };
    const auto own =
        digest(o.method, o.threshold.value_or(-1), o.kinds, o.min_jump, o.min_length, o.noise.value_or(-1),
               o.finest_scale, o.max_width, o.gaps, o.aspect.value_or(-1), o.min_evidence, o.vector,
               o.period.value_or(-1), tiling.side.value_or(-1), tiling.row_results, tiling.most_in_tile,
               tiling.most_in_pilot, tiling.most_in_given_tile, tiling.recipients, std::numeric_limits<Scalar>::digits);
    const auto all = all_gather(team, own);
    const std::vector<std::size_t> counts = all_gather(team, fields);
    for (std::size_t rank = 1; rank < all.size(); ++rank) {
        if (counts[rank] != counts[0])
            refuse("rank ", rank, " has ", counts[rank], " fields, but rank 0 has ", counts[0]);
        if (all[rank] != all[0]) refuse("rank ", rank, " has other options than rank 0");
    }
}

template <class Scalar>
void require_same_curves(Team& team, const GivenCurves<Scalar>& curves) {
    std::vector<long double> own{curves ? 1.0L : 0.0L};
    for (std::size_t c = 0; curves && c < curves->size(); ++c) {
        const Chain<Scalar>& curve = (*curves)[c];
        own.insert(own.end(), {static_cast<long double>(curve.closure), static_cast<long double>(curve.points.size())});
        for (const Point<Scalar>& point : curve.points) own.insert(own.end(), {point.x(), point.y()});
    }
    const auto all = all_gather(team, std::move(own));
    for (std::size_t rank = 1; rank < all.size(); ++rank) {
        if (all[rank] != all[0]) refuse("rank ", rank, " has other curves than rank 0");
    }
}

template <class Scalar>
class TiledRun {
public:
    struct Cancelled {};

    TiledRun(const Rows<Scalar>& rows, const Options<Scalar>& options, const Tiles& tiling, Team& team,
             const StorageMaker& make_storage)
        : given_(rows), options_(options), tiling_(tiling), team_(team), make_storage_(make_storage) {}

    /// Measures along the curves if there are any, and else searches.
    TiledResult<Scalar> run(const GivenCurves<Scalar>& curves) && {
        // Shares of the time, on clean data.
        constexpr double storing = 0.15, tracing = 0.75;
        advance(0);
        bulk_ = bulk_of(given_, options_, of_all_in(team_));
        rows_ = bulk_.view_of(given_);
        overview_ = overview_of(team_, rows_, bulk_.bounds, options_);
        const Frame& frame = overview_.frame;
        const Limits limits = limits_of(options_, frame);
        TiledSearch search(
            team_, tiling_, overview_,
            {limits, options_.gaps, options_.threshold, options_.threads, curves ? Goal::levels : Goal::pieces},
            {[&](const Samples<double>& pilot, double spacing) { return status_of_all(pilot, spacing); },
             [&](const std::vector<RowResult>& rows) { take(rows); }, [&](double share) { advance(tracing * share); }},
            stored(storing), make_storage_);
        const Status status = overview_.finite == 0 ? Status::too_few_samples : search.run();
        for (const std::size_t row : bulk_.strays)
            take({{row, std::numeric_limits<double>::quiet_NaN(), SampleFlag::spike}});

        TiledResult<Scalar> tiled{{}, std::move(spikes_), search.tiles(), search.tile_side};
        sort_by(tiled.spikes, [](std::uint64_t row) { return Key{double(row)}; });
        if (!curves) {
            tiled.result = found_by(search, status, limits);
        } else if (status == Status::ok) {
            tiled.result.faults =
                faults_along(search.corridors(Recipients::all), *curves, search.pilot().plan, frame, options_);
        }
        tiled.result.status = status;
        describe(search, tiled.result);
        tiled.samples = std::make_shared<StoredSamples>(StoredSamples{search.take_samples(), frame,
                                                                      overview_.fields.front().unit, tiled.spikes,
                                                                      tiled.tiles, tiling_.most_in_tile, team_.size()});
        advance(1);
        return tiled;
    }

private:
    [[nodiscard]] Result<Scalar> found_by(TiledSearch& search, Status status, const Limits& limits) const {
        const Corridors corridors = search.corridors(tiling_.recipients);
        const auto result_from = [&](SketchContents found) {
            if (tiling_.row_results == RowResults::skipped) found.narrowed = Points<double>();
            return faults_of(corridors, std::move(found), overview_.frame, search.pilot().plan, options_);
        };
        if (status != Status::ok || options_.method == Method::paper)
            return result_from({{ordered_curves(corridors, search.narrowed), {}}, search.narrowed.points});
        auto [traces, best_rejected] = chosen(search, limits);
        SketchContents found;
        add_nodes(traces, found.narrowed);
        traces = refined(corridors, traces);
        static_cast<Network&>(found) = connected(corridors, limits, std::move(traces));
        Result<Scalar> result = result_from(std::move(found));
        best_rejected = corridors.for_recipients(best_rejected);
        if (result.faults.empty()) result.best_rejected_evidence = Scalar(best_rejected);
        return result;
    }

    struct Chosen {
        Traces rough;
        double best_rejected = 0;
    };

    /// The first member makes one choice from the pieces of all tiles, so a curve has no seams.
    [[nodiscard]] Chosen chosen(TiledSearch& search, const Limits& limits) const {
        const Search choice([&](FaultKind kind, Dial dial) { return search.take_pieces(kind, dial); },
                            search.pilot().plan, limits, options_.threads);
        Chosen found{{}, choice.best_rejected()};
        for (const FaultKind kind : limits.wanted_kinds()) append(found.rough, choice.winners(kind));
        return found;
    }

    /// Any member may cancel for all.
    void advance(double share) {
        done_ = (std::min)(done_ + share, 1.0);
        const std::vector<Proceed> answers =
            all_gather(team_, options_.progress ? options_.progress(done_) : Proceed::carry_on);
        if (std::find(answers.begin(), answers.end(), Proceed::cancel) != answers.end()) throw Cancelled();
    }

    Store stored(double share) {
        Store store(new_storage(make_storage_), options_.threads, rows_.fields);
        const std::size_t in_batch = Store::batch / rows_.fields;
        const std::vector<std::size_t> counts = all_gather(team_, rows_.count);
        const std::size_t batches = *std::max_element(counts.begin(), counts.end()) / in_batch + 1;
        for (std::size_t batch = 0; batch < batches; ++batch) {
            const auto start_of = [&](std::size_t k) { return (std::min)(k * in_batch, rows_.count); };
            store_rows(rows_, start_of(batch), start_of(batch + 1), overview_, options_.threads, store);
            advance(share / double(batches));
        }
        if (tiling_.row_results == RowResults::skipped) return store;
        indicator_.assign(rows_.count, std::numeric_limits<Scalar>::quiet_NaN());
        flags_.resize(rows_.count);
        for_blocks(rows_.count, sample_block, options_.threads, [&](std::size_t begin, std::size_t end) {
            rows_.for_each(begin, end, [&](std::size_t i, const Row<Scalar>& row) {
                flags_[i] = is_finite(row) ? SampleFlag::smooth : SampleFlag::dropped;
            });
        });
        return store;
    }

    /// The pilot may well be flat where the survey is not.
    [[nodiscard]] Status status_of_all(const Samples<double>& pilot, double spacing) const {
        const Status status = status_of<Scalar>(pilot);
        if (status != Status::ok && (status != Status::constant_values || overview_.is_constant)) return status;
        require_representable<Scalar>(overview_.frame, overview_.fields, spacing);
        return Status::ok;
    }

    void take(const std::vector<RowResult>& rows) {
        const auto unit =
            std::common_type_t<Scalar, double>(overview_.fields.front().unit / overview_.frame.length_unit);
        for (const auto& [row, indicator, flag] : rows) {
            if (flag == SampleFlag::spike) spikes_.push_back(row);
            if (tiling_.row_results == RowResults::kept) indicator_[row] = Scalar(unit * indicator), flags_[row] = flag;
        }
    }

    void describe(const TiledSearch& search, Result<Scalar>& result) {
        const Frame& frame = overview_.frame;
        const FieldPlan& first = search.pilot().plan.fields.front();
        describe_fields(search.pilot().plan, options_, result);
        result.indicator = std::move(indicator_);
        result.flags = std::move(flags_);
        result.spacing = Scalar(search.pilot().spacing * frame.length_unit);
        result.noise = options_.noise.value_or(Scalar(first.noise * first.unit));
        result.least_jump = Scalar(search.pilot().least_jump * first.unit);
        result.gaps = options_.gaps;
        result.aspect = Scalar(frame.aspect);
        result.suggested_aspect = overview_.suggested_aspect;
        for (const auto [used, spikes] : all_gather(team_, search.tally))
            result.counts.used += used, result.counts.spikes += spikes;
        result.counts.merged = overview_.finite - result.counts.used;
        result.strays = bulk_.stray_count;
        result.counts.used += result.strays, result.counts.spikes += result.strays;
        result.counts.dropped = overview_.rows - overview_.finite - result.strays;
    }

    const Rows<Scalar>& given_;
    const Options<Scalar>& options_;
    const Tiles& tiling_;
    Team& team_;
    const StorageMaker& make_storage_;
    Bulk<Scalar> bulk_;
    Rows<Scalar> rows_{};  // those given, without the strays
    Overview overview_;
    double done_ = 0;
    std::vector<Scalar> indicator_;
    std::vector<SampleFlag> flags_;
    std::vector<std::uint64_t> spikes_;
};

template <class Scalar>
TiledResult<Scalar> detect_in_tiles(const Rows<Scalar>& rows, const Options<Scalar>& options, const Tiles& tiling,
                                    Team& team, const GivenCurves<Scalar>& curves, const StorageMaker& make_storage) {
    TiledResult<Scalar> tiled;
    ThreadPool pool;
    team.together([&] {
        if (tiling.side) require_positive("the side of a tile", *tiling.side);
        require_positive("tiles.most_in_tile", tiling.most_in_tile);
        require_positive("tiles.most_in_pilot", tiling.most_in_pilot);
        require_same_options(team, checked(options), tiling, rows.fields);
        require_fields_for(options, rows.fields);
        if (curves) require_measurable(*curves, options);
        require_same_curves(team, curves);
        Options<Scalar> own = options;
        if (own.threads == 0) own.threads = team.cores();
        try {
            tiled = TiledRun<Scalar>(rows, own, tiling, team, make_storage).run(curves);
        } catch (const typename TiledRun<Scalar>::Cancelled&) {
            tiled.result.status = Status::cancelled;
        }
    });
    return tiled;
}

}  // namespace faultline::detail
