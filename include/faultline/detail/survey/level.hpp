// The samples at one scale, with what the later stages need to know about each.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/background.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/detail/survey/walls.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/result.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace faultline::detail {

using Neighbours = std::vector<Neighbour<double>>;

struct Level {
    Samples<double> samples;
    NeighbourSearch<double> search;
    Buffer<Plane> planes;
    Buffer<Background> backgrounds;
    Buffer<SampleFlag> flags;
    Buffer<float> counts;                ///< of the original samples behind each mean; empty on the finest level
    std::shared_ptr<const Walls> walls;  ///< only under Gaps::wall

    Level(Samples<double> own, int threads) : samples(std::move(own)), search(samples, threads) {}

    [[nodiscard]] bool is_finest() const { return counts.empty(); }
    [[nodiscard]] std::size_t size() const { return samples.size(); }
    [[nodiscard]] Vec site(std::size_t i) const { return samples.site(i); }
    [[nodiscard]] double value(std::size_t i) const { return samples.value(i); }
    [[nodiscard]] const Background& background(std::size_t i) const { return backgrounds[i]; }
    [[nodiscard]] double count(std::size_t i) const { return is_finest() ? 1 : counts[i]; }
    [[nodiscard]] double usual_roughness() const {
        return sampled_median(size(), [&](std::size_t i) { return background(i).roughness; });
    }
    /// The local mean spacing, or on survey lines about the distance between them.
    [[nodiscard]] double spacing(std::size_t i) const { return background(i).radius / 1.25; }
    [[nodiscard]] std::size_t nearest(const Vec& point) const { return search.nearest<1>(point)[0]; }
    [[nodiscard]] double distance_to_nearest(const Vec& point) const { return (site(nearest(point)) - point).norm(); }
    [[nodiscard]] bool is_spike(std::size_t i) const { return flags[i] == SampleFlag::spike; }

    /// Replaces `found` by the samples within `radius`, less the spikes and those behind a wall. If they are far more
    /// than `spacing` implies, as in a cluster or on dense survey lines, it takes only some, so that they neither
    /// outvote the rest nor take long.
    void gather(const Vec& centre, double radius, double spacing, Neighbours& found) const {
        constexpr double plenty = 8;   // samples to a square spacing: more would add little accuracy
        constexpr double dense = 0.3;  // in spacings: a stencil this small means 17 times the density
        search.collect(centre, radius, found);
        const auto keep_only = [&](const auto& wanted) {
            const auto unwanted = [&](const Neighbour<double>& neighbour) { return !wanted(neighbour.index); };
            found.erase(std::remove_if(found.begin(), found.end(), unwanted), found.end());
        };
        keep_only([&](std::size_t i) { return !is_spike(i); });
        const double enough = plenty * pi * square(radius / spacing);
        if (double(found.size()) > enough) {
            // First spare the sparse samples beside a cluster; on a line, stencils are wide however dense the samples.
            keep_only([&, share = enough / double(found.size())](std::size_t i) {
                return evenly_spread(i) < (std::max)(share, square(planes[i].radius / (dense * spacing)));
            });
            keep_only([share = 2 * enough / double(found.size())](std::size_t i) { return evenly_spread(i) < share; });
        }
        if (walls)
            keep_only([&, view = walls->view_from(centre, radius)](std::size_t i) { return view.shows(site(i)); });
        search.put_in_order(found);
    }

    /// A plane's misfit as a multiple of the usual one, allowing for what curvature adds to a wide stencil.
    [[nodiscard]] float excess(std::size_t i) const {
        const float breadth = (std::max)(1.0F, planes[i].radius / background(i).radius);
        return planes[i].exists() ? planes[i].misfit / (background(i).roughness * breadth * breadth) : 0;
    }
};

/// The gradient of the smooth ground among some samples, and how much it varies there.
struct Trend {
    Vec gradient;
    double spread = 0;
};

/// A mean of the samples' gradients in which those whose planes fit badly, as they do across a fault, count for little.
template <class Items, class PlaneOf>
Trend trend_among(const Items& items, const PlaneOf& plane_of, double roughness) {
    double total = 0, squares = 0;
    Vec sum;
    const Vec origin = plane_of(items.front()).gradient();  // keeps the spread from cancelling
    const double per_roughness = 1 / roughness;
    for (const auto& item : items) {
        const Plane& plane = plane_of(item);
        const double weight = square(plane.radius / (1 + square(plane.misfit * per_roughness)));
        const Vec gradient = plane.gradient() - origin;
        total += weight;
        sum += weight * gradient;
        squares += weight * gradient.squared_norm();
    }
    if (!(total > 0)) return {};
    const Vec mean = sum / total;
    return {origin + mean, std::sqrt((std::max)(0.0, squares / total - mean.squared_norm()) / 2)};
}

inline Trend trend_among(const Level& level, const Neighbours& around, double roughness) {
    return trend_among(
        around, [&](const Neighbour<double>& neighbour) -> const Plane& { return level.planes[neighbour.index]; },
        roughness);
}

}  // namespace faultline::detail
