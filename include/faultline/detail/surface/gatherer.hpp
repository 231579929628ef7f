// Chooses the samples of a neighbourhood: the nearest in sight, and enough others to fix a trend.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/sampling.hpp>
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
    Gatherer(const PointCloud& cloud, const Outline& outline, const Barriers& barriers)
        : cloud_(cloud), outline_(outline), barriers_(barriers) {}

    /// Of the samples in sight of `anchor`: all those in `support`, and the next nearest up to `count`. Valid until
    /// the next call.
    Neighbourhood& nearest(const Disc& support, Vec anchor, std::size_t count) {
        find_in_sight(support, anchor, count);
        std::size_t inside = 0;
        for (const auto& neighbour : found_) inside += std::size_t(neighbour.squared_distance < square(support.radius));
        keep_nearest((std::max)(count, inside));
        around_.disc = {support.centre, (std::max)(farthest(), support.radius)};
        around_.spacing = around_.disc.radius * std::sqrt(pi / double((std::max)(around_.data.size(), count)));
        around_.coverage = around_.data.empty() ? 1 : coverage_of_data(anchor, views_[last_].sight);
        around_.unwrap(cloud_.period());
        return around_;
    }

    /// The same and, among lines or if those cover too little of their rim, ever sparser ones from ever wider rings, up
    /// to the one after that which is covered.
    Neighbourhood& surrounding(const Disc& support, Vec anchor, std::size_t count, Sampling sampling) {
        constexpr double growth = 1.5;
        constexpr std::size_t most_rings = 14;  // reach across lines that are thousands of samples apart
        nearest(support, anchor, count);
        if (around_.has_exact()) sampling = Sampling::lines;  // the points of a surveyed line crowd the others out
        const double coverage = coverage_for(sampling);
        if (around_.data.empty() || (sampling == Sampling::scattered && around_.coverage >= coverage)) return around_;
        Disc ring = around_.disc;
        for (std::size_t k = 0, last = most_rings; k <= last; ++k, ring.radius *= growth) {
            const Sight sight(barriers_, {ring.centre, (1 + close) * ring.radius}, segments_);
            // Beside a barrier it takes a wider ring to hold as many lines.
            if (add_ring(ring, anchor, sight) >= coverage) last = (std::min)(last, k + (sight.is_clear() ? 1 : 2));
        }
        around_.disc.radius = (std::max)(around_.disc.radius, farthest());
        around_.unwrap(cloud_.period());
        return around_;
    }

private:
    /// In radii of a circle. Among random sites, eleven probes of twelve have a sample as close.
    static constexpr double close = 0.3;

    struct View {
        Disc disc;
        Found samples;
        Sight sight;
    };

    /// Each side of the cuts in a patch searches the same discs, so those round one centre are kept.
    void look_at(const Disc& disc) {
        if (kept_ > 0 && views_.front().disc.centre != disc.centre) kept_ = 0;
        for (last_ = 0; last_ < kept_; ++last_) {
            if (views_[last_].disc.radius == disc.radius) return;
        }
        if (kept_++ == views_.size()) views_.emplace_back();
        views_[last_].disc = disc;
        cloud_.search().within(disc.centre, disc.radius, views_[last_].samples);
        views_[last_].sight = Sight(barriers_, disc, segments_);
    }

    /// Searches ever larger discs. A place that is hemmed in makes do with fewer: one for each so many that are hidden.
    void find_in_sight(const Disc& support, Vec anchor, std::size_t count) {
        constexpr double first_reach = 1.18;  // supports: usually holds the usual count
        constexpr double growth = 1.4;
        constexpr int most_tries = 6;            // 30 times the area: any more would be ground of another kind
        constexpr std::size_t least_count = 16;  // unless no more come in sight: so many fix a cubic
        constexpr double usual_hidden = 8;       // so a wedge of 40 degrees still gets half its count
        const double hidden_per_sample = usual_hidden * usual_count / double(count);  // more only average noise
        Disc disc{support.centre, first_reach * support.radius * std::sqrt(double(count) / usual_count)};
        disc.radius = (std::max)(disc.radius, (anchor - disc.centre).norm());
        found_.clear();
        double searched = -1;  // a squared radius
        for (int tries = 0; tries < most_tries; ++tries, disc.radius *= growth) {
            look_at(disc);
            const Found& all = views_[last_].samples;
            const Sight& sight = views_[last_].sight;
            const std::size_t before = found_.size();
            for (const auto& neighbour : all) {
                if (neighbour.squared_distance <= searched) continue;
                if (sight.is_clear() || sight.sees(anchor, cloud_.site(neighbour.index))) found_.push_back(neighbour);
            }
            const bool makes_do = found_.size() >= least_count || (tries > 0 && found_.size() == before);
            const double credit = makes_do ? double(all.size() - found_.size()) / hidden_per_sample : 0;
            if (double(found_.size()) + credit >= double(count)) break;
            searched = square(disc.radius);
        }
    }

    [[nodiscard]] Datum datum_of(std::size_t i, double squared_distance) const {
        return {cloud_.site(i), cloud_.value(i), squared_distance, cloud_.is_exact(i)};
    }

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
            data[kept] = datum_of(neighbour->index, neighbour->squared_distance);
            kept += std::size_t(neighbour->squared_distance <= limit);
        }
        data.resize(kept);
    }

    [[nodiscard]] double farthest() const {
        double most = 0;
        for (const Datum& datum : around_.data) most = (std::max)(most, datum.squared_distance);
        return std::sqrt(most);
    }

    /// The samples of the rings are thinned in proportion to their distance.
    void add_if_apart(const Datum& datum) {
        constexpr double least_gap = 0.15;  // of its distance: a closer sample tells the centre nothing new
        const auto is_close = [&](const Datum& other) {
            return (other.site - datum.site).squared_norm() <= square(least_gap) * datum.squared_distance;
        };
        if (std::none_of(around_.data.begin(), around_.data.end(), is_close)) around_.data.push_back(datum);
    }

    enum class Probe { covered, empty, moot };

    /// The share of some points round a circle that probe(point) finds covered. Those behind a barrier are moot.
    template <class Test>
    static double share_covered(const Disc& ring, Vec anchor, const Sight& sight, std::size_t count,
                                const Test& probe) {
        const double angle = 2 * pi / double(count);
        const Vec step(std::cos(angle), std::sin(angle));
        Vec spoke(ring.radius, 0);
        double covered = 0, empty = 0;
        for (std::size_t k = 0; k < count; ++k, spoke = step.x() * spoke + step.y() * left_of(spoke)) {
            const Vec point = ring.centre + spoke;
            const Probe outcome = sight.sees(anchor, point) ? probe(point) : Probe::moot;
            covered += double(outcome == Probe::covered);
            empty += double(outcome == Probe::empty);
        }
        return empty > 0 ? covered / (covered + empty) : 1;
    }

    /// By the data, just inside their rim.
    [[nodiscard]] double coverage_of_data(Vec anchor, const Sight& sight) const {
        constexpr std::size_t probes = 12;  // about the fewest that no line slips between
        const auto& [centre, radius] = around_.disc;
        const double reach = close * radius;
        return share_covered({centre, radius - reach}, anchor, sight, probes, [&](Vec point) {
            const auto is_close = [&](const Datum& datum) { return Disc{point, reach}.holds(datum.site); };
            return std::any_of(around_.data.begin(), around_.data.end(), is_close) ? Probe::covered : Probe::empty;
        });
    }

    /// Adds the samples in sight that are nearest to points round a circle, and returns how much of it they cover.
    double add_ring(const Disc& ring, Vec anchor, const Sight& sight) {
        constexpr std::size_t probes = 20;  // which take the next lines at a third of the gap between them
        const Disc disc{ring.centre, (1 + close) * ring.radius};
        return share_covered(ring, anchor, sight, probes, [&](Vec point) {
            const std::size_t i = cloud_.nearest(cloud_.box().nearest(point));
            const Vec site = cloud_.site(i);
            if (disc.holds(site) && sight.sees(anchor, site))
                add_if_apart(datum_of(i, (site - disc.centre).squared_norm()));
            if (Disc{point, close * ring.radius}.holds(site)) return Probe::covered;
            return outline_.holds(point) ? Probe::empty : Probe::moot;
        });
    }

    const PointCloud& cloud_;
    const Outline& outline_;
    Barriers barriers_;
    std::vector<View> views_;
    std::size_t kept_ = 0, last_ = 0;  // how many views are valid, and which was asked for
    Neighbourhood around_;
    Found found_, segments_;
    std::vector<double> distances_;
};

}  // namespace faultline::detail::surface
