// The samples of a surface, ready to be searched.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/surface/period.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/samples.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

using Found = std::vector<Neighbour<double>>;

struct Disc {
    Vec centre;
    double radius = 0;

    [[nodiscard]] bool holds(Vec point) const { return (point - centre).squared_norm() < square(radius); }
    [[nodiscard]] bool meets(const Box& box) const { return holds(box.nearest(centre)); }
};

class PointCloud {
public:
    /// There must be a sample, and the samples must outlive the cloud. `period` is 0 if f has none.
    /// `exact` is empty, or says which samples are points of surveyed lines.
    PointCloud(const Samples<double>& samples, double period, int threads, std::vector<bool> exact = {})
        : samples_(samples), search_(samples, threads), exact_(std::move(exact)) {
        spacing_ = sampled_median(size(), [&](std::size_t i) { return search_.spacing(site(i)); });
        if (!(spacing_ > 0)) spacing_ = 1;  // a single site
        Bounds<double> bounds;
        for (std::size_t i = 0; i < size(); ++i) {
            const Vec at = site(i);
            bounds.include({{at.x(), at.x()}, {at.y(), at.y()}, {value(i), value(i)}});
        }
        box_ = {{bounds.x.low, bounds.y.low}, {bounds.x.high, bounds.y.high}};
        range_ = bounds.f;
        period_ = period_holding(period, bounds.f.low, bounds.f.high);
    }

    [[nodiscard]] std::size_t size() const { return samples_.size(); }
    [[nodiscard]] Vec site(std::size_t i) const { return samples_.site(i); }
    [[nodiscard]] double value(std::size_t i) const { return samples_.value(i); }
    [[nodiscard]] bool is_exact(std::size_t i) const { return !exact_.empty() && exact_[i]; }
    [[nodiscard]] const NeighbourSearch<double>& search() const { return search_; }
    [[nodiscard]] std::size_t nearest(Vec point) const { return search_.nearest<1>(point).front(); }

    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] const Period& period() const { return period_; }
    [[nodiscard]] const Interval<double>& range() const { return range_; }
    [[nodiscard]] double relief() const { return 2 * range_.radius(); }
    /// The median h.
    [[nodiscard]] double spacing() const { return spacing_; }
    [[nodiscard]] double spacing_at(Vec point) const { return size() > 1 ? search_.spacing(point) : spacing_; }
    /// The h of as many samples spread evenly over the box.
    [[nodiscard]] double even_spacing() const { return std::sqrt(box_.size().x() * box_.size().y() / double(size())); }
    /// An error of f that is not worth a fit: a billionth of its range.
    [[nodiscard]] double negligible() const { return 1e-9 * relief(); }

private:
    const Samples<double>& samples_;
    NeighbourSearch<double> search_;
    std::vector<bool> exact_;
    Box box_;
    Period period_;
    double spacing_ = 0;
    Interval<double> range_;
};

}  // namespace faultline::detail::surface
