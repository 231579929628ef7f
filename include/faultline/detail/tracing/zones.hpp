// A large level is split into zones, which threads can walk from side by side. They are bands that the plan fixes, so
// that a tile is walked as the whole survey would be.
#pragma once

#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/plan.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// In rows of cells.
inline int zone_height(const LevelPlan& level, const Cells& cells) {
    // More zones would repeat long faults too often, for the work that they share.
    constexpr double least_zone = 25000, least_flagged = 1000, most_zones = 8;
    constexpr int highest = 256;  // some 400 spacings: a tile of a larger survey then has as many zones
    const int allowed = int((std::min)({level.count / least_zone, level.flagged / least_flagged, most_zones}));
    if (allowed < 2) return cells.rows();
    // An even number of them keeps two threads equally busy.
    const int height = cells.rows() / (allowed - allowed % 2) + 1;
    return allowed < most_zones ? height : (std::min)(height, highest);
}

/// The first sample of each zone, and then the end of the last.
inline std::vector<std::size_t> zone_starts(const Level& level, const Plan& plan, int rung) {
    const Cells cells = plan.cells_of(rung);
    const auto zone_of = [&, height = zone_height(plan[rung], cells)](Vec site) {
        return cells.row(site.y()) / height;
    };
    const Points<double>& sites = level.samples.sites();
    std::vector<std::size_t> starts{0};
    for (auto first = sites.begin(); first != sites.end();) {
        const int zone = zone_of(*first);
        first = std::partition_point(first + 1, sites.end(), [&](Vec site) { return zone_of(site) <= zone; });
        starts.push_back(std::size_t(first - sites.begin()));
    }
    return starts;
}

}  // namespace faultline::detail
