// Discs of any size, filed under the squares of the cover that they reach.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/cover.hpp>
#include <faultline/detail/surface/point_cloud.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

class DiscIndex {
public:
    /// The cover must outlive the index.
    DiscIndex(const Cover& cover, const std::vector<Disc>& discs) : cover_(cover), by_square_(cover.discs().size()) {
        for (const Disc& disc : discs) visit_squares(disc, [&](std::size_t k) { by_square_[k].push_back(disc); });
    }

    [[nodiscard]] const std::vector<Disc>& in_square(std::size_t k) const { return by_square_[k]; }

    /// Those that overlap `region`, each once.
    [[nodiscard]] std::vector<Disc> meeting(const Disc& region) const {
        std::vector<Disc> discs;
        visit_squares(region, [&](std::size_t k) {
            for (const Disc& disc : by_square_[k]) {
                if (Disc{disc.centre, disc.radius + region.radius}.holds(region.centre)) discs.push_back(disc);
            }
        });
        sort_by(discs, [](const Disc& disc) { return Key{disc.centre.x(), disc.centre.y()}; });
        const auto same = [](const Disc& a, const Disc& b) { return a.centre == b.centre; };
        discs.erase(std::unique(discs.begin(), discs.end(), same), discs.end());
        return discs;
    }

private:
    template <class Visit>
    void visit_squares(const Disc& region, const Visit& visit) const {
        cover_.visit_where([&](const Disc& disc) { return region.meets(Cover::square_of(disc)); }, visit);
    }

    const Cover& cover_;
    std::vector<std::vector<Disc>> by_square_;
};

}  // namespace faultline::detail::surface
