// The Surface: fits a quilt in the local frame, and answers from it in the units of the input.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/surface/quilt.hpp>
#include <faultline/detail/surface/sweep.hpp>
#include <faultline/samples.hpp>
#include <faultline/surface.hpp>

#include <cstddef>
#include <memory>
#include <optional>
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
void Surface<Scalar>::fit(const detail::Rows<Scalar>& rows, const Guides& faults, const Options& options) {
    namespace parts = detail::surface;
    faults.require_valid(rows.count);
    const Scalar aspect = options.aspect.value_or(faults.aspect());
    detail::require_positive("aspect", aspect);
    const std::optional<Scalar> period = options.period ? options.period : faults.period();
    if (period) detail::require_positive("period", *period);
    threads_ = options.threads;
    const auto without_spikes = [&](std::size_t begin, std::size_t end, detail::Row<Scalar>* to) {
        rows.copy(begin, end, to);
        for (std::size_t i = begin; i < end; ++i) {
            if (faults.is_spike(i)) to[i - begin].f = nan;
        }
    };
    const Samples<double> samples(detail::Rows<Scalar>{rows.count, without_spikes}, threads_, aspect);
    if (samples.size() == 0) return;
    frame_ = samples.frame();
    const parts::Ground ground(samples, double(period.value_or(0) / frame_.value_unit), threads_);
    if (samples.size() > 1) spacing_ = Scalar(ground.spacing() * frame_.length_unit);
    const parts::Settings settings{options.smoothing, options.gaps.value_or(faults.gaps()),
                                   faults.knows_spikes() ? parts::Spikes::removed : parts::Spikes::unknown, threads_};
    quilt_ = std::make_shared<const parts::Quilt>(ground, faults.polylines(frame_, ground.spacing()), settings);
}

template <class Scalar>
Scalar Surface<Scalar>::value_at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity) const {
    return quilt_ ? Scalar(Wide(frame_.value_unit) * quilt_->value_at(frame_.to_local<double>(point), vicinity)) : nan;
}

template <class Scalar>
Point<Scalar> Surface<Scalar>::gradient_at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity) const {
    if (!quilt_) return {nan, nan};
    const detail::Vec slope = quilt_->gradient_at(frame_.to_local<double>(point), vicinity);
    return {Scalar(slope.x() * frame_.slope_unit()), Scalar(slope.y() * frame_.slope_unit() * frame_.aspect)};
}

template <class Scalar>
Scalar Surface<Scalar>::operator()(const Point<Scalar>& point) const {
    detail::surface::Vicinity vicinity;
    return value_at(point, vicinity);
}

template <class Scalar>
Point<Scalar> Surface<Scalar>::gradient(const Point<Scalar>& point) const {
    detail::surface::Vicinity vicinity;
    return gradient_at(point, vicinity);
}

template <class Scalar>
auto Surface<Scalar>::values_at(const detail::Places<Scalar>& points) const -> Values {
    Values values(static_cast<Eigen::Index>(points.count));
    detail::surface::for_each_point(points.count, threads_, [&](std::size_t i, detail::surface::Vicinity& vicinity) {
        values[Eigen::Index(i)] = value_at(points.read(i), vicinity);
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
auto Surface<Scalar>::operator()(const Grid<Scalar>& grid) const -> Raster {
    detail::surface::require_valid(grid);
    Raster values = Raster::Constant(grid.rows, grid.columns, nan);
    if (!quilt_ || values.size() == 0) return values;
    std::vector<double> xs, ys;
    for (Eigen::Index j = 0; j < grid.columns; ++j) xs.push_back(frame_.to_local<double>(grid.node(0, j)).x());
    for (Eigen::Index i = 0; i < grid.rows; ++i) ys.push_back(frame_.to_local<double>(grid.node(i, 0)).y());
    const auto unit = Wide(frame_.value_unit);
    detail::surface::sweep(*quilt_, xs, ys, threads_, [&](std::size_t i, std::size_t j, double value) {
        values(Eigen::Index(i), Eigen::Index(j)) = Scalar(unit * value);
    });
    return values;
}

}  // namespace faultline
