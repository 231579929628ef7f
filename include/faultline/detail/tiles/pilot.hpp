// Finds the plan of a survey that is too large to hold, from patches of it. Every member does so for itself.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tiles/layout.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Squares around random samples, which together hold about `most`; or the whole plane, if it has no more.
inline std::vector<Box> pilot_patches(const Census& census, std::size_t most) {
    constexpr std::size_t patches = 16;  // each then has 16 by 16 means, three levels up
    constexpr double least_counted = 8;  // sites of the census that give the size of a patch, to a fifth
    const double wanted = census.share * double(most) / patches, counted = (std::max)(wanted, least_counted);
    if (census.total <= double(most) || double(census.sites.size()) <= patches * counted) return {Box::everywhere()};
    std::vector<Box> boxes;
    for (std::size_t k = 0; k < patches; ++k) {
        // Half of them keep off a sea or a mask, which says nothing of the noise or the rounding.
        const Vec centre = k % 2 == 1 && k < census.varied.size() ? census.varied[k] : census.sites[k];
        std::vector<double> distances;
        for (const Vec site : census.sites) distances.push_back(Box{centre, centre}.margin_to(site));
        const double radius = quantile_in_place(distances, counted / double(distances.size()));
        boxes.push_back(Box{centre, centre}.grown(radius * std::sqrt(wanted / counted)));
    }
    return boxes;
}

}  // namespace faultline::detail
