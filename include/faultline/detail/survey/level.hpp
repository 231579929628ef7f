// The samples at one scale, with what the later stages need to know about each.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/search/nearest_in_lanes.hpp>
#include <faultline/detail/survey/background.hpp>
#include <faultline/detail/survey/field.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/detail/survey/walls.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/result.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

using Neighbours = Buffer<Neighbour<double>>;

/// Four of them, from `first` on. The last is repeated to fill the pack.
inline Pack<Index> indices_from(const Neighbours& neighbours, std::size_t first) {
    const auto at = [&](std::size_t k) { return Index(neighbours[(std::min)(k, neighbours.size() - 1)].index); };
    return {at(first), at(first + 1), at(first + 2), at(first + 3)};
}

/// 0 in the lanes that those repeats fill, and 1 in the others.
inline Lanes present_from(const Neighbours& neighbours, std::size_t first) {
    return is_less(Lanes(0, 1, 2, 3), double(std::ptrdiff_t(neighbours.size() - first)));
}

struct Level {
    Samples<double> samples;
    NeighbourSearch<double> search;
    std::vector<Field> fields;
    /// The spacing comes with the planes of a complete field. This is one, if the first is not.
    std::optional<Field> stand_in;
    Buffer<SampleFlag> flags;            ///< the highest that any field gives
    Buffer<float> counts;                ///< of the original samples behind each mean; empty on the finest level
    std::shared_ptr<const Walls> walls;  ///< only under Gaps::wall

    Level(Samples<double> own, int threads) : samples(std::move(own)), search(samples, threads) {
        fields.push_back(own_values());
    }

    [[nodiscard]] bool is_finest() const { return counts.empty(); }
    [[nodiscard]] std::size_t size() const { return samples.size(); }
    [[nodiscard]] Vec site(std::size_t i) const { return samples.site(i); }
    [[nodiscard]] double count(std::size_t i) const { return is_finest() ? 1 : counts[i]; }
    [[nodiscard]] Field own_values() const { return {samples.sorted_.values.data(), size()}; }
    [[nodiscard]] const Field& complete() const { return stand_in ? *stand_in : fields.front(); }

    [[nodiscard]] double spacing(std::size_t i) const { return complete().spacing(i); }
    [[nodiscard]] double spacing_at(const Vec& point) const { return spacing(nearest(point)); }
    [[nodiscard]] double usual_spacing() const {
        return sampled_median(size(), [&](std::size_t i) { return spacing(i); });
    }

    [[nodiscard]] std::size_t nearest(const Vec& point) const { return search.nearest<1>(point)[0]; }
    [[nodiscard]] double distance_to_nearest(const Vec& point) const { return (site(nearest(point)) - point).norm(); }
    [[nodiscard]] bool is_spike(std::size_t i) const { return flags[i] == SampleFlag::spike; }

    /// The radius of a sample's stencil in the sparsest field that it has.
    [[nodiscard]] float widest_stencil(std::size_t i) const {
        float radius = 0;
        for (const Field& field : fields) radius = (std::max)(radius, field.planes[i].radius);
        return radius;
    }

    /// Replaces `found` by the samples within `radius`, less the spikes and those behind a wall. If they are far more
    /// than `spacing` implies, as in a cluster or on dense survey lines, it takes only some, so that they neither
    /// outvote the rest nor take long.
    void gather(const Vec& centre, double radius, double spacing, Neighbours& found) const {
        constexpr double plenty = 8;   // samples to a square spacing: more would add little accuracy
        constexpr double dense = 0.3;  // in spacings: a stencil this small means 17 times the density
        constexpr double at_most = 2;  // times plenty, once the sparse samples have been spared
        search.collect(centre, radius, found, [&](Index i) { return !is_spike(i); });
        const auto keep_only = [&](const auto& wanted) {
            std::size_t count = 0;  // a branch would be unpredictable
            for (const Neighbour<double> neighbour : found)
                found[count] = neighbour, count += std::size_t(wanted(neighbour.index));
            found.resize(count);
        };
        const double enough = plenty * pi * square(radius / spacing);
        if (double(found.size()) > enough) {
            // First spare the sparse samples beside a cluster; on a line, stencils are wide however dense the samples.
            keep_only([&, share = enough / double(found.size())](std::size_t i) {
                return evenly_spread(i) < (std::max)(share, square(widest_stencil(i) / (dense * spacing)));
            });
            keep_only(
                [share = at_most * enough / double(found.size())](std::size_t i) { return evenly_spread(i) < share; });
        }
        if (walls)
            keep_only([&, view = walls->view_from(centre, radius)](std::size_t i) { return view.shows(site(i)); });
        search.put_in_order(found);
    }

    /// Replaces `found` by all the samples within `radius`, in no set order.
    void within(const Vec& centre, double radius, Neighbours& found) const {
        search.collect(centre, radius, found, [](Index /*sample*/) { return true; });
    }

    /// Calls visit(index) for the samples in a box, and for some others.
    template <class Visit>
    void visit_box(const Box& box, const Visit& visit) const {
        const auto visit_run = [&](Index begin, Index end) {
            for (Index i = begin; i < end; ++i) visit(i);
        };
        if (search.cells_) return search.cells_->visit_runs(box, visit_run);
        Neighbours found;
        within(box.low + box.size() / 2, box.size().norm() / 2, found);
        for (const auto& neighbour : found) visit(Index(neighbour.index));
    }

    /// Gives each of a range of samples its nearest others.
    void find_stencils(std::size_t begin, std::size_t end, Buffer<Stencil>& stencils) const {
        const auto search_alone = [&](std::size_t i) {
            const auto nearest = search.nearest<stencil_size + 1>(site(i));
            std::copy(nearest.begin() + 1, nearest.end(), stencils[i].begin());
        };
        if (!search.cells_) {
            for (std::size_t i = begin; i < end; ++i) search_alone(i);
            return;
        }
        NearestInLanes<stencil_size + 1> lanes(*search.cells_);
        for (std::size_t i = begin; i < end;) {
            for (std::size_t lane = 0, count = lanes.search(i, end); lane < count; ++lane, ++i) {
                for (std::size_t k = 0; k < stencil_size; ++k) stencils[i][k] = lanes.nearest(lane, k + 1);
                if (!lanes.is_sure(lane)) search_alone(i);
            }
        }
    }

    /// Replaces `found` by the K samples nearest to one, nearest first, without their distances.
    template <std::size_t K>
    void nearest_to(std::size_t i, Neighbours& found) const {
        // Among evenly spread samples it is quicker to rank only those in a disc that nearly always holds enough.
        constexpr double most_crowding = 5, margin = 1.25;
        found.clear();
        if (search.cells_ && search.cells_->crowding() < most_crowding)
            within(site(i), margin * std::sqrt(K / pi) * (std::min)(spacing(i), search.cells_->cells().size()), found);
        NearestFew<K> nearest;
        nearest.clear();
        for (const auto& [j, squared_distance] : found) nearest.offer(Rank::of(squared_distance, Index(j)));
        if (found.size() < K) search.find_nearest(site(i), nearest);
        found.resize(K);
        for (std::size_t k = 0; k < K; ++k) found[k] = {Rank::index(nearest.ranks[k]), 0};
    }
};

}  // namespace faultline::detail
