// Fits a surface a tile at a time, in a plane in which y is stretched by the aspect.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/contour_grid.hpp>
#include <faultline/detail/tiles/layout.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/detail/tiles/rounds.hpp>
#include <faultline/detail/tiles/surface_samples.hpp>
#include <faultline/detail/tiles/surface_target.hpp>
#include <faultline/detail/tiles/surface_tile.hpp>
#include <faultline/surface.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Those of all members, for the first.
template <class Scalar>
std::vector<Contour<Scalar>> gather_contours(Team& team, const std::vector<Contour<Scalar>>& own) {
    struct Vertex {
        Scalar level, x, y;
        std::uint64_t number;  ///< on its contour
    };
    std::vector<Vertex> vertices;
    for (const auto& [level, points] : own) {
        for (std::size_t k = 0; k < points.size(); ++k) vertices.push_back({level, points[k].x(), points[k].y(), k});
    }
    std::vector<Contour<Scalar>> all;
    for (const auto& [level, x, y, number] : gather(team, std::move(vertices))) {
        if (number == 0) all.push_back({level, {}});
        all.back().points.emplace_back(x, y);
    }
    sort_by(all, [](const Contour<Scalar>& contour) { return Key{double(contour.level)}; });
    return all;
}

/// Every member makes each call.
template <class Scalar>
class SurfaceInTiles {
public:
    /// `options` have their aspect, gaps and threads set.
    SurfaceInTiles(Team& team, const std::shared_ptr<const StoredSamples>& stored, const Result<Scalar>& result,
                   SurfaceOptions<Scalar> options, std::vector<SurfaceCurve<Scalar>> curves)
        : team_(team),
          options_(std::move(options)),
          aspect_(double(options_.aspect.value_or(1))),
          samples_(team, stored, aspect_, options_.smoothing, options_.threads),
          census_(team, samples_.store),
          spacing_(result.spacing > 0 && samples_.is_complete && options_.aspect == result.aspect
                       ? result.spacing
                       : spacing_of_census()),
          tiles_(tiles_for(*stored)),
          faults_(result.faults),
          curves_(std::move(curves)) {
        constexpr auto tolerance = Scalar(1e-3);  // of the length of a fault: its box need not be tight
        for (const SurfaceCurve<Scalar>& curve : curves_) curve_boxes_.push_back(box_around(curve.points, curve.width));
        for (const Fault<Scalar>& fault : faults_) {
            const Scalar error = tolerance * fault.length();
            fault_boxes_.push_back(box_around(fault.polyline(error), error + fault.width));
        }
    }

    [[nodiscard]] Scalar spacing() const { return spacing_; }
    [[nodiscard]] int threads() const { return options_.threads; }
    [[nodiscard]] Vec place_of(const Point<Scalar>& point) const {
        return {double(point.x()), double(point.y()) * aspect_};
    }

    /// Gives the first member the values, and returns to it any contours.
    [[nodiscard]] std::vector<Contour<Scalar>> fill(std::vector<SurfaceTarget<Scalar>>& targets,
                                                    std::optional<Scalar> interval,
                                                    const std::function<void(double)>& progress) const {
        const std::vector<Round> rounds = rounds_for(team_, std::vector<double>(tiles_.size()));
        std::vector<Contour<Scalar>> contours;
        for (std::size_t k = 0; k < rounds.size(); ++k) {
            if (progress) progress(double(k) / double(rounds.size()));
            const auto own = rounds[k].own;
            std::optional<SurfaceTile> tile;
            if (own) tile.emplace(tiles_[*own].core, census_, samples_.bounds);
            const std::optional<Surface<Scalar>> fitted = fit(tile);
            for (SurfaceTarget<Scalar>& target : targets) fill_tile(tile, fitted, target);
            if (interval && fitted && own)
                append(contours, fitted->contours(*interval, contour_grid(tiles_[*own].core)));
        }
        const auto period =
            surface::period_holding(double(options_.period.value_or(0)), samples_.range.low, samples_.range.high);
        for (SurfaceTarget<Scalar>& target : targets) target.blend(period);
        return gather_contours(team_, contours);
    }

private:
    using Table = std::vector<std::array<Scalar, 3>>;

    /// For when that of the search does not hold, or it had nothing to measure, as on level ground.
    [[nodiscard]] Scalar spacing_of_census() const {
        if (census_.sites.empty()) return 0;
        Table some;
        for (const Vec site : census_.sites) some.push_back({Scalar(site.x()), Scalar(site.y()), 0});
        return Surface<Scalar>(some, {}, {Smoothing::automatic, options_.threads, {}, {}}).spacing() *
               Scalar(std::sqrt(census_.share));
    }

    /// As many as the search had, within limits, but of equal numbers of samples: they must cover the gaps too.
    [[nodiscard]] std::vector<Tile> tiles_for(const StoredSamples& stored) const {
        constexpr double most_in_tile = 2e6;     // with its margin, about half a gigabyte
        constexpr double least_in_tile = 1e4;    // a smaller one would be mostly margin
        constexpr std::size_t least_sites = 20;  // of the census: they tell its samples to a quarter
        const double most = (std::min)(most_in_tile, double(stored.most_in_tile));
        const double wanted = (std::max)(double(stored.tiles), std::ceil(census_.total / most));
        const auto count = std::size_t((std::min)(wanted, census_.total / least_in_tile));
        std::vector<Tile> tiles;
        if (census_.sites.empty()) return tiles;
        cut_evenly({Box::everywhere(), census_.total}, census_.sites,
                   (std::min)(count, census_.sites.size() / least_sites), tiles);
        return tiles;
    }

    [[nodiscard]] Box box_around(const Points<Scalar>& curve, Scalar margin) const {
        Box box;
        for (const Point<Scalar>& vertex : curve) box.include(place_of(vertex));
        return box.grown(double(margin));
    }

    [[nodiscard]] Table fetch(const std::vector<Box>& boxes) const {
        const Parcel parcel(team_, samples_.store, all_gather(team_, boxes));
        Table table(parcel.size());
        parcel.for_each(0, parcel.size(), [&](std::size_t i, const Record& record, std::size_t /*rank*/) {
            table[i] = {Scalar(record.x), Scalar(record.y / aspect_), Scalar(record.f)};
        });
        return table;
    }

    /// A member without a tile in this round only serves the others, and gets no surface.
    [[nodiscard]] std::optional<Surface<Scalar>> fit(const std::optional<SurfaceTile>& tile) const {
        const Table table = fetch(tile ? tile->boxes() : std::vector<Box>());
        if (!tile || table.empty()) return std::nullopt;
        Box whole = tile->reach();  // lines may lie beyond all the samples
        for (const Box& box : tile->boxes()) whole.include(box);
        Result<Scalar> result;
        result.flags.assign(table.size(), SampleFlag::smooth);  // which says that the spikes are out
        for (std::size_t k = 0; k < faults_.size(); ++k) {
            if (fault_boxes_[k].meets(whole)) result.faults.push_back(faults_[k]);
        }
        std::vector<SurfaceCurve<Scalar>> curves;
        for (std::size_t k = 0; k < curves_.size(); ++k) {
            if (curve_boxes_[k].meets(whole)) curves.push_back(curves_[k]);
        }
        SurfaceOptions<Scalar> options = options_;
        erase_where(options.through, [&](const auto& line) { return !box_around(line.points, 0).meets(whole); });
        return Surface<Scalar>(table, {result, std::move(curves)}, options);
    }

    void fill_tile(const std::optional<SurfaceTile>& tile, const std::optional<Surface<Scalar>>& fitted,
                   SurfaceTarget<Scalar>& target) const {
        constexpr std::size_t batch = 1U << 18U;  // points: enough for all threads, in little memory
        std::size_t block = tile && fitted ? 0 : target.blocks();
        while (all_gather(team_, block) != std::vector<std::size_t>(team_.size(), target.blocks())) {
            std::vector<TileValue> values;
            Points<Scalar> points;
            for (; tile && block < target.blocks() && points.size() < batch; ++block) {
                target.visit(block, tile->reach(), [&](std::size_t index, Vec place) {
                    values.push_back({index, 0, tile->weight(place)});
                    points.emplace_back(Scalar(place.x()), Scalar(place.y() / aspect_));
                });
            }
            if (fitted) {
                const auto found =
                    target.quantity() == SurfaceQuantity::value ? (*fitted)(points) : fitted->error(points);
                for (std::size_t k = 0; k < values.size(); ++k) values[k].value = double(found[Eigen::Index(k)]);
            }
            for (const TileValue& value : gather(team_, std::move(values))) {
                if (value.weight > 0 && !std::isnan(value.value)) target.take(value);
            }
        }
    }

    [[nodiscard]] Grid<Scalar> contour_grid(const Box& core) const {
        Box bounds = samples_.bounds;
        for (const SurveyedLine<Scalar>& line : options_.through) bounds.include(box_around(line.points, 0));
        const Grid<double> grid =
            surface::contour_grid({bounds.nearest(core.low), bounds.nearest(core.high)}, double(spacing_));
        return {{Scalar(grid.origin.x()), Scalar(grid.origin.y() / aspect_)},
                {Scalar(grid.step.x()), Scalar(grid.step.y() / aspect_)},
                grid.columns,
                grid.rows};
    }

    Team& team_;
    SurfaceOptions<Scalar> options_;
    double aspect_;
    SurfaceSamples samples_;
    Census census_;
    Scalar spacing_;
    std::vector<Tile> tiles_;
    std::vector<Fault<Scalar>> faults_;
    std::vector<SurfaceCurve<Scalar>> curves_;
    std::vector<Box> fault_boxes_, curve_boxes_;
};

}  // namespace faultline::detail
