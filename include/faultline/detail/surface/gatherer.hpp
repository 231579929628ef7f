// Chooses the samples of a neighbourhood: the nearest in sight, and enough others to fix a trend.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/ground.hpp>
#include <faultline/detail/surface/hold.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/sight.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// The support of a neighbourhood that is centred on a sample, and has no patch to cover.
inline Disc support_at(Vec site, double spacing) {
    constexpr double radius = 2;  // in h: it holds under half of the usual count, so the count decides
    return {site, radius * spacing};
}

/// Keeps its memory from one neighbourhood to the next, so each thread needs its own.
class Gatherer {
public:
    Gatherer(const Ground& ground, const Barriers& barriers) : ground_(ground), barriers_(barriers) {}

    /// Of the samples in sight of `anchor`: all those in `support`, and the next nearest up to `count`. If these lie
    /// along a line, also some that are further off. Valid until the next call.
    Neighbourhood& operator()(const Disc& support, Vec anchor, std::size_t count) {
        constexpr double first_reach = 1.18;  // supports: usually holds the usual count
        constexpr double growth = 1.5;
        constexpr int most_tries = 5;  // 25 times the area: any more would be ground of another kind
        std::vector<Datum>& data = around_.data;
        Disc disc{support.centre, first_reach * support.radius * std::sqrt(double(count) / usual_count)};
        disc.radius = (std::max)(disc.radius, (anchor - disc.centre).norm());
        for (int tries = 0; tries < most_tries; ++tries, disc.radius *= growth) {
            ground_.search().within(disc.centre, disc.radius, found_);
            const Sight sight(barriers_, disc, segments_);
            if (!sight.is_clear()) {
                const auto is_hidden = [&](const auto& neighbour) {
                    return !(sight.between(anchor, ground_.site(neighbour.index)) > 0);
                };
                found_.erase(std::remove_if(found_.begin(), found_.end(), is_hidden), found_.end());
            }
            if (found_.size() >= count) break;
        }
        std::size_t inside = 0;
        for (const auto& neighbour : found_) inside += std::size_t(neighbour.squared_distance < square(support.radius));
        keep_nearest((std::max)(count, inside));
        around_.wanted = count;
        around_.disc = {support.centre, (std::max)(farthest(), support.radius)};
        around_.spacing = around_.disc.radius * std::sqrt(pi / double((std::max)(data.size(), count)));
        around_.sum_up(ground_.period());
        if (data.size() >= count && hold(around_.disc.radius) != Hold::firm) broaden(anchor);
        return around_;
    }

private:
    /// Takes the data from what was found. Ties are kept, so that the standard library does not choose among them.
    void keep_nearest(std::size_t count) {
        constexpr std::size_t most_ties = 8;  // as on a square lattice; a ring of sites may have any number
        double limit = HUGE_VAL;
        if (found_.size() > count) {
            distances_.resize(found_.size());
            std::transform(found_.begin(), found_.end(), distances_.begin(),
                           [](const auto& neighbour) { return neighbour.squared_distance; });
            limit = quantile_in_place(distances_, (double(count) - 0.5) / double(found_.size()));
        }
        // Every one is written and only the count moves on, as a branch on the distance would be unpredictable.
        std::vector<Datum>& data = around_.data;
        data.resize(count + most_ties);
        std::size_t kept = 0;
        for (auto neighbour = found_.begin(); neighbour != found_.end() && kept < data.size(); ++neighbour) {
            data[kept] = {ground_.site(neighbour->index), ground_.value(neighbour->index), neighbour->squared_distance};
            kept += std::size_t(neighbour->squared_distance <= limit);
        }
        data.resize(kept);
    }

    [[nodiscard]] double farthest() const {
        double most = 0;
        for (const Datum& datum : around_.data) most = (std::max)(most, datum.squared_distance);
        return std::sqrt(most);
    }

    /// Adds the samples in sight that are nearest to probes all over a disc, which wind like the seeds of a sunflower.
    /// Returns whether a barrier hid most of them.
    bool add_probed(const Disc& disc, Vec anchor) {
        constexpr std::size_t probes = 24;
        constexpr std::size_t seeds = probes + 4;  // that would fill the disc: the outermost are left out
        constexpr double most_hidden = 0.75;       // of the probes
        std::vector<Datum>& data = around_.data;
        const Sight sight(barriers_, disc, segments_);
        std::size_t hidden = 0;
        for (std::size_t k = 0; k < probes; ++k) {
            const double angle = 2 * pi * evenly_spread(k);
            const double distance = disc.radius * std::sqrt(double(k + 1) / seeds);
            const std::size_t i =
                ground_.nearest(ground_.box().nearest(disc.centre + distance * Vec(std::cos(angle), std::sin(angle))));
            const Vec site = ground_.site(i);
            const auto is_it = [&](const Datum& datum) { return datum.site == site; };
            if (!disc.holds(site) || std::any_of(data.begin(), data.end(), is_it)) continue;
            if (sight.between(anchor, site) > 0) {
                data.push_back({site, ground_.value(i), (site - disc.centre).squared_norm()});
            } else {
                ++hidden;
            }
        }
        return double(hidden) > most_hidden * probes;
    }

    [[nodiscard]] Hold hold(double least_radius) const {
        return hold_of(around_.equations, around_.disc, around_.data, least_radius);
    }

    /// Probes ever larger discs. It keeps what the first gives that fixes a quadratic, and the next if that is fragile.
    void broaden(Vec anchor) {
        constexpr int most_doublings = 8;  // reach across lines that are thousands of samples apart
        const double near_radius = around_.disc.radius;
        const std::vector<Datum> nearest = around_.data;
        const auto settle = [&] {
            around_.disc.radius = (std::max)(near_radius, farthest());
            around_.sum_up(ground_.period());
        };
        for (int k = 1; k <= most_doublings; ++k) {
            const double radius = std::ldexp(near_radius, k);
            const bool hemmed_in = add_probed({around_.disc.centre, radius}, anchor);
            settle();
            const Hold reached = hold(near_radius);
            if (reached == Hold::fragile) {
                constexpr double next = 1.4;  // twice the area, which its probes sample anew
                add_probed({around_.disc.centre, next * radius}, anchor);
                settle();
            }
            if (reached != Hold::none) return;
            around_.data = nearest;
            if (hemmed_in) break;
        }
        settle();
    }

    const Ground& ground_;
    Barriers barriers_;
    Neighbourhood around_;
    Found found_, segments_;
    std::vector<double> distances_;
};

}  // namespace faultline::detail::surface
