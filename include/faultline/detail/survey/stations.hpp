// Stations that are listed several times, at sites that differ only in their last digits. Left as they are, a stencil
// would hold three stations or fewer, fit them exactly, and take the values for free of noise.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/samples.hpp>

#include <cstddef>
#include <numeric>
#include <vector>

namespace faultline::detail {

/// Replaces `found` by a site and the few others that are far nearer to it than all the rest. Neither bisection nor
/// grading leaves such a leap between one neighbour and the next.
inline void find_listings(const NeighbourSearch<double>& search, const Point<double>& site,
                          std::vector<Neighbour<double>>& found) {
    constexpr std::size_t most_listings = 24;  // more in one place are a cluster
    constexpr double least_leap = 50;          // random sites have one in 2,500 places
    search.nearest(site, most_listings + 1, found);
    std::size_t count = found.size() - 1;
    while (count > 1 && !(found[count].squared_distance > square(least_leap) * found[count - 1].squared_distance))
        --count;
    found.resize(count);
}

inline bool has_repeated_stations(const Samples<double>& samples, const NeighbourSearch<double>& search) {
    constexpr std::size_t most_tried = 200;  // tell the least share from chance
    constexpr double least_share = 0.04;     // fewer would hardly lower the noise
    std::vector<Neighbour<double>> found;
    double tried = 0, repeated = 0;
    for_some_indices(samples.size(), most_tried, [&](std::size_t i) {
        find_listings(search, samples.site(i), found);
        ++tried;
        repeated += found.size() > 1 ? 1 : 0;
    });
    return repeated > least_share * tried;
}

/// For each sample, the first of its station.
inline std::vector<Index> first_listings(const Samples<double>& samples, const NeighbourSearch<double>& search) {
    std::vector<Index> firsts(samples.size());
    std::iota(firsts.begin(), firsts.end(), Index{0});
    std::vector<Neighbour<double>> found;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (firsts[i] != i) continue;
        find_listings(search, samples.site(i), found);
        for (const auto& neighbour : found) {
            if (neighbour.index > i && firsts[neighbour.index] == neighbour.index) firsts[neighbour.index] = Index(i);
        }
    }
    return firsts;
}

}  // namespace faultline::detail
