// The Surface: fits a partition of unity in the local frame, and answers from it in the units of the input.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/surface/contour_grid.hpp>
#include <faultline/detail/surface/contours.hpp>
#include <faultline/detail/surface/inputs.hpp>
#include <faultline/detail/surface/partition.hpp>
#include <faultline/detail/surface/requirements.hpp>
#include <faultline/detail/surface/sweep.hpp>
#include <faultline/surface.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline {

namespace detail::surface {

/// Calls work(i, vicinity) for each of `count` points.
template <class Work>
void for_each_point(std::size_t count, int threads, const Work& work) {
    constexpr std::size_t block = 4096;  // points: some milliseconds
    for_blocks(count, block, threads, [&](std::size_t begin, std::size_t end) {
        Vicinity vicinity;
        for (std::size_t i = begin; i < end; ++i) work(i, vicinity);
    });
}

}  // namespace detail::surface

template <class Scalar>
void Surface<Scalar>::fit(const detail::Rows<Scalar>& rows, const GivenFaults& faults, const Options& given) {
    namespace parts = detail::surface;
    Options options = given;
    if (!options.aspect) options.aspect = faults.aspect();
    if (!options.period) options.period = faults.period();
    faults.require_valid(rows.count);
    parts::require_valid(options);
    threads_ = options.threads;
    const parts::Inputs<Scalar> inputs(rows, faults, options);
    if (inputs.samples().size() == 0) return;
    frame_ = inputs.samples().frame();
    const parts::PointCloud cloud = inputs.cloud();
    if (cloud.size() > 1) spacing_ = Scalar(inputs.spacing().value_or(cloud.spacing() * frame_.length_unit));

    std::vector<parts::Polyline> curves = faults.polylines(frame_, cloud.spacing());
    for (const auto& line : options.through)
        curves.push_back({parts::in_frame(line.points, frame_), FaultKind::crease});
    parts::Settings settings{
        options.smoothing,
        options.gaps.value_or(faults.gaps()),
        threads_,
        {double(options.bounds.low / frame_.value_unit), double(options.bounds.high / frame_.value_unit)},
        options.fill,
        {options.clip, frame_}};
    partition_ = std::make_shared<const parts::Partition>(cloud, curves, std::move(settings));
}

template <class Scalar>
Scalar Surface<Scalar>::at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity, Quantity quantity) const {
    return partition_
               ? Scalar(Wide(frame_.value_unit) * partition_->at(frame_.to_local<double>(point), vicinity, quantity))
               : nan;
}

template <class Scalar>
Point<Scalar> Surface<Scalar>::gradient_at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity) const {
    if (!partition_) return {nan, nan};
    const detail::Vec slope = partition_->gradient_at(frame_.to_local<double>(point), vicinity);
    return {Scalar(slope.x() * frame_.slope_unit()), Scalar(slope.y() * frame_.slope_unit() * frame_.aspect)};
}

template <class Scalar>
Scalar Surface<Scalar>::operator()(const Point<Scalar>& point) const {
    detail::surface::Vicinity vicinity;
    return at(point, vicinity, Quantity::value);
}

template <class Scalar>
Scalar Surface<Scalar>::error(const Point<Scalar>& point) const {
    detail::surface::Vicinity vicinity;
    return at(point, vicinity, Quantity::error);
}

template <class Scalar>
Point<Scalar> Surface<Scalar>::gradient(const Point<Scalar>& point) const {
    detail::surface::Vicinity vicinity;
    return gradient_at(point, vicinity);
}

template <class Scalar>
auto Surface<Scalar>::at(const detail::Places<Scalar>& points, Quantity quantity) const -> Values {
    Values values(static_cast<Eigen::Index>(points.count));
    detail::surface::for_each_point(points.count, threads_, [&](std::size_t i, detail::surface::Vicinity& vicinity) {
        values[Eigen::Index(i)] = at(points.read(i), vicinity, quantity);
    });
    return values;
}

template <class Scalar>
auto Surface<Scalar>::gradients_at(const detail::Places<Scalar>& points) const -> Gradients {
    Gradients gradients(Eigen::Index(points.count), 2);
    detail::surface::for_each_point(points.count, threads_, [&](std::size_t i, detail::surface::Vicinity& vicinity) {
        gradients.row(Eigen::Index(i)) = gradient_at(points.read(i), vicinity);
    });
    return gradients;
}

template <class Scalar>
auto Surface<Scalar>::at(const Grid<Scalar>& grid, Quantity quantity) const -> Raster {
    detail::surface::require_valid(grid);
    Raster values = Raster::Constant(grid.rows, grid.columns, nan);
    if (!partition_ || values.size() == 0) return values;
    const auto unit = Wide(frame_.value_unit);
    detail::surface::sweep(*partition_, detail::surface::lattice_of(grid, frame_), quantity, threads_,
                           [&](std::size_t i, std::size_t j, double value) {
                               values(Eigen::Index(i), Eigen::Index(j)) = Scalar(unit * value);
                           });
    return values;
}

template <class Scalar>
auto Surface<Scalar>::operator()(const Grid<Scalar>& grid) const -> Raster {
    return at(grid, Quantity::value);
}

template <class Scalar>
auto Surface<Scalar>::error(const Grid<Scalar>& grid) const -> Raster {
    return at(grid, Quantity::error);
}

template <class Scalar>
std::vector<Contour<Scalar>> Surface<Scalar>::contours(Scalar interval, const std::optional<Grid<Scalar>>& grid) const {
    namespace parts = detail::surface;
    constexpr int most_levels = 10'000;  // a hundred times what a map can show
    detail::require_positive("interval", interval);
    if (grid) parts::require_valid(*grid);
    if (!partition_ || (grid && (grid->rows < 2 || grid->columns < 2))) return {};
    parts::Lattice lattice =
        grid ? parts::lattice_of(*grid, frame_)
             : parts::lattice_of(parts::contour_grid(partition_->extent(), partition_->spacing()), Frame());
    for (std::vector<double>* ticks : {&lattice.xs, &lattice.ys}) {
        if (ticks->front() > ticks->back()) std::reverse(ticks->begin(), ticks->end());
    }
    const parts::ContourTracer tracer(*partition_, lattice, double(interval / frame_.value_unit), threads_);
    if (const auto range = tracer.range() * frame_.value_unit; range > most_levels * Wide(interval)) {
        detail::refuse("an interval of ", interval, " gives more than ", most_levels,
                       " levels, as the surface has a range of ", range);
    }
    std::vector<Contour<Scalar>> contours;
    for (const parts::LevelLine& line : tracer.lines()) {
        Contour<Scalar>& contour = contours.emplace_back();
        contour.level = Scalar(line.level * Wide(interval));
        for (const detail::Vec point : line.points) contour.points.push_back(frame_.to_input<Scalar>(point));
    }
    return contours;
}

}  // namespace faultline
