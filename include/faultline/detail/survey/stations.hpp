// Stations that are listed several times, at sites that differ only in their last digits. Left as they are, a stencil
// would hold three stations or fewer, fit them exactly, and take the values for free of noise.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace faultline::detail {

/// The distance within which sites are one station, if a fair share of them have a few others far nearer than all the
/// rest. Neither bisection nor grading leaves such a leap between one neighbour and the next.
inline std::optional<double> station_radius(const Samples<double>& samples, const NeighbourSearch<double>& search) {
    constexpr std::size_t most_tried = 200, most_listings = 24;  // more in one place are a cluster
    constexpr double least_leap = 50;                            // random sites have one in 2,500 places
    constexpr double least_share = 0.04;                         // fewer would hardly lower the noise
    std::vector<double> radii;
    std::vector<Neighbour<double>> found;
    double tried = 0;
    for_some_indices(samples.size(), most_tried, [&](std::size_t i) {
        ++tried;
        search.nearest(samples.site(i), most_listings + 1, found);
        for (std::size_t k = found.size() - 1; k > 1; --k) {
            const double inner = found[k - 1].squared_distance, outer = found[k].squared_distance;
            if (outer > square(least_leap) * inner) return radii.push_back(std::sqrt(std::sqrt(inner * outer)));
        }
    });
    if (!(double(radii.size()) > least_share * tried)) return std::nullopt;
    return median_in_place(radii);
}

/// For each sample, the first of its station.
inline std::vector<Index> first_listings(const Samples<double>& samples, const NeighbourSearch<double>& search,
                                         double radius) {
    std::vector<Index> firsts(samples.size());
    std::iota(firsts.begin(), firsts.end(), Index{0});
    std::vector<Neighbour<double>> found;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (firsts[i] != i) continue;
        search.within(samples.site(i), radius, found);
        for (const auto& neighbour : found) {
            if (neighbour.index > i && firsts[neighbour.index] == neighbour.index) firsts[neighbour.index] = Index(i);
        }
    }
    return firsts;
}

}  // namespace faultline::detail
