// The TiledSurface: checks what the members ask for, and leaves the fits to SurfaceInTiles.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/surface/requirements.hpp>
#include <faultline/detail/tiles/surface_in_tiles.hpp>
#include <faultline/tiled_surface.hpp>

#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline {

namespace detail {

/// Members that differed would make different calls, or fit tiles that do not agree.
inline void require_same(Team& team, std::vector<double> digest, const char* what, const char* advice = "") {
    const auto all = all_gather(team, std::move(digest));
    for (std::size_t rank = 1; rank < all.size(); ++rank) {
        if (all[rank] != all[0]) refuse("rank ", rank, " has other ", what, " than rank 0", advice);
    }
}

template <class Scalar>
void add_to_digest(const Point<Scalar>& point, std::vector<double>& digest) {
    for (const Scalar coordinate : {point.x(), point.y()})
        digest.push_back(std::isnan(coordinate) ? HUGE_VAL : double(coordinate));
}

}  // namespace detail

template <class Scalar>
TiledSurface<Scalar>::TiledSurface(Team& team, const std::shared_ptr<const StoredSamples>& samples,
                                   const Result<Scalar>& result, const SurfaceOptions<Scalar>& options,
                                   const std::vector<SurfaceCurve<Scalar>>& curves)
    : team_(&team) {
    team.together([&] {
        if (!samples) detail::refuse("samples must be those of a search in tiles that was not cancelled, but is null");
        if (samples->members != team.size())
            detail::refuse("samples are shared among ", samples->members, " members, but team has ", team.size());
        if (result.status == Status::cancelled) detail::refuse("result is that of a cancelled search");
        SurfaceOptions<Scalar> own = options;
        if (own.threads == 0) own.threads = team.cores();
        if (!own.aspect) own.aspect = result.aspect;
        if (!own.gaps) own.gaps = result.gaps;
        if (!own.period) own.period = result.period;
        detail::surface::require_valid(own);
        detail::surface::GivenFaults<Scalar>(curves).require_valid(0);
        detail::require_same(team, {double(result.faults.size()), double(curves.size())}, "faults",
                             ": a surface needs a search with Recipients::all");
        detail::require_same(
            team,
            {double(own.smoothing), double(*own.aspect), double(*own.gaps), double(own.period.value_or(0)),
             double(own.bounds.low), double(own.bounds.high), double(own.fill), double(own.through.size()),
             double(own.clip.size()), double(samples->tiles), double(samples->most_in_tile)},
            "options");
        std::vector<double> vertices;
        const auto add = [&](const Points<Scalar>& line) {
            for (const Point<Scalar>& point : line) detail::add_to_digest(point, vertices);
        };
        for (const SurfaceCurve<Scalar>& curve : curves) add(curve.points);
        for (const SurveyedLine<Scalar>& line : own.through) add(line.points);
        for (const ClipPolygon<Scalar>& polygon : own.clip) add(polygon.outline);
        detail::require_same(team, std::move(vertices), "lines");
        parts_ = std::make_shared<const detail::SurfaceInTiles<Scalar>>(team, samples, result, std::move(own), curves);
    });
}

template <class Scalar>
Scalar TiledSurface<Scalar>::spacing() const {
    return parts_->spacing();
}

template <class Scalar>
typename TiledSurface<Scalar>::Answers TiledSurface<Scalar>::evaluate(
    const std::vector<SurfaceQuery<Scalar>>& queries, std::optional<Scalar> contour_interval,
    const std::function<void(double)>& progress) const {
    Answers answers;
    team_->together([&] {
        if (contour_interval) detail::require_positive("contour_interval", *contour_interval);
        std::vector<double> digest{double(contour_interval.value_or(0))};
        for (const SurfaceQuery<Scalar>& query : queries) {
            detail::require_non_negative("the rows of a query", query.rows);
            detail::require_non_negative("the columns of a query", query.columns);
            if (!query.point_at) detail::refuse("a query must give its points, but its point_at is empty");
            digest.insert(digest.end(), {double(query.rows), double(query.columns), double(query.quantity)});
            if (query.rows == 0 || query.columns == 0) continue;
            detail::add_to_digest(query.point_at(0, 0), digest);
            detail::add_to_digest(query.point_at(query.rows - 1, query.columns - 1), digest);
        }
        detail::require_same(*team_, std::move(digest), "queries");

        answers.values.resize(queries.size());
        std::vector<detail::SurfaceTarget<Scalar>> targets;
        for (std::size_t k = 0; k < queries.size(); ++k) {
            const SurfaceQuery<Scalar>& query = queries[k];
            if (team_->is_first())
                answers.values[k].setConstant(query.rows, query.columns, std::numeric_limits<Scalar>::quiet_NaN());
            const auto place_of = [this, &query](std::size_t i) {
                return parts_->place_of(
                    query.point_at(Eigen::Index(i) / query.columns, Eigen::Index(i) % query.columns));
            };
            targets.emplace_back(query.quantity, query.rows, query.columns, place_of, answers.values[k].data(),
                                 parts_->threads());
        }
        answers.contours = parts_->fill(targets, contour_interval, progress);
    });
    return answers;
}

}  // namespace faultline
