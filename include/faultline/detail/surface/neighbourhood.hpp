// The samples to which one piece of the surface is fitted.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/ground.hpp>
#include <faultline/detail/surface/moments.hpp>
#include <faultline/detail/surface/sight.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// Some three for each coefficient of a cubic.
inline constexpr std::size_t usual_count = 28;

struct Neighbourhood {
    Disc disc;           ///< holds all the data
    double spacing = 0;  ///< of those near the centre
    std::vector<Datum> data;
    CubicEquations equations;

    /// The spacing that the usual count would have in the disc. Among survey lines it goes by the gaps between them.
    [[nodiscard]] double coarse_spacing() const { return disc.radius * std::sqrt(pi / usual_count); }

    /// Whether it had to reach far beyond the samples near its centre.
    [[nodiscard]] bool is_stretched() const { return disc.radius > 2 * spacing * std::sqrt(double(data.size()) / pi); }

    /// To be called after any change.
    void sum_up() { equations = cubic_equations(disc, data); }
};

/// Keeps its memory from one neighbourhood to the next, so each thread needs its own.
class Gatherer {
public:
    Gatherer(const Ground& ground, const Barriers& barriers) : ground_(ground), barriers_(barriers) {}

    /// Of the samples in sight of `anchor`: all those in `support`, and the next nearest up to `count`. If these lie
    /// along a line, also some that are further off. Valid until the next call.
    Neighbourhood& operator()(const Disc& support, Vec anchor, std::size_t count) {
        constexpr double first_reach = 1.25;  // supports: usually holds the usual count
        constexpr double growth = 1.5;
        constexpr int most_tries = 5;  // 25 times the area: any more would be ground of another kind
        std::vector<Datum>& data = around_.data;
        Disc disc{support.centre, first_reach * support.radius * std::sqrt(double(count) / usual_count)};
        disc.radius = (std::max)(disc.radius, (anchor - disc.centre).norm());
        for (int tries = 0; tries < most_tries; ++tries, disc.radius *= growth) {
            ground_.search().within(disc.centre, disc.radius, found_);
            const Sight sight(barriers_, disc, segments_);
            data.clear();
            for (const auto& [i, squared_distance] : found_) {
                if (sight.is_clear() || sight.between(anchor, ground_.site(i)) > 0) {
                    data.push_back({ground_.site(i), ground_.value(i), squared_distance});
                }
            }
            if (data.size() >= count) break;
        }
        const auto inside = [&](const Datum& datum) { return datum.squared_distance < square(support.radius); };
        keep_nearest((std::max)(count, std::size_t(std::count_if(data.begin(), data.end(), inside))));
        around_.disc = {support.centre, (std::max)(farthest(), support.radius)};
        around_.spacing = around_.disc.radius * std::sqrt(pi / double((std::max)(data.size(), count)));
        around_.sum_up();
        if (data.size() >= count && !is_broad(around_.equations, 1)) broaden(anchor);
        return around_;
    }

private:
    /// Ties are kept, so that the standard library does not choose among them.
    void keep_nearest(std::size_t count) {
        constexpr std::size_t most_ties = 8;  // as on a square lattice; a ring of sites may have any number
        std::vector<Datum>& data = around_.data;
        if (data.size() <= count) return;
        distances_.clear();
        for (const Datum& datum : data) distances_.push_back(datum.squared_distance);
        const auto last = distances_.begin() + std::ptrdiff_t(count - 1);
        std::nth_element(distances_.begin(), last, distances_.end());
        const auto further = [&](const Datum& datum) { return datum.squared_distance > *last; };
        data.erase(std::remove_if(data.begin(), data.end(), further), data.end());
        data.resize((std::min)(data.size(), count + most_ties));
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
        std::vector<Datum>& data = around_.data;
        const Sight sight(barriers_, disc, segments_);
        std::size_t hidden = 0;
        for (std::size_t k = 0; k < probes; ++k) {
            const double angle = 2 * pi * evenly_spread(k),
                         distance = disc.radius * std::sqrt(double(k + 1) / (probes + 4));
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
        return 4 * hidden > 3 * probes;
    }

    /// Probes ever larger discs, and keeps what the first gives that makes the data broad.
    void broaden(Vec anchor) {
        constexpr int most_doublings = 8;  // reach across lines that are thousands of samples apart
        const std::size_t near = around_.data.size();
        const double near_radius = around_.disc.radius;
        for (int k = 1; k <= most_doublings; ++k) {
            const bool hemmed_in = add_probed({around_.disc.centre, std::ldexp(near_radius, k)}, anchor);
            around_.disc.radius = (std::max)(near_radius, farthest());
            around_.sum_up();
            if (is_broad(around_.equations, near_radius / around_.disc.radius)) return;
            around_.data.resize(near);
            if (hemmed_in) break;
        }
        around_.disc.radius = near_radius;
        around_.sum_up();
    }

    const Ground& ground_;
    Barriers barriers_;
    Neighbourhood around_;
    Found found_, segments_;
    std::vector<double> distances_;
};

}  // namespace faultline::detail::surface
