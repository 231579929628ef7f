// A random selection of the sites, which tells how they are spread. It does not depend on which member holds them.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/tiles/messages.hpp>
#include <faultline/detail/tiles/store.hpp>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <utility>
#include <vector>

namespace faultline::detail {

/// From 0 to 1, and as good as random.
inline double lot_of(Vec site) {
    std::uint64_t lot = 0;
    for (const double coordinate : {site.x(), site.y()}) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &coordinate, sizeof bits);
        lot += bits;
        for (const std::uint64_t odd : {0x9e3779b97f4a7c15U, 0xd1342543de82ef95U}) lot = (lot ^ lot >> 32U) * odd;
    }
    return double(std::int64_t(lot >> 11U)) * 0x1p-53;
}

/// Some of the sites of a whole team, in random order.
struct Census {
    std::vector<Vec> sites;
    std::vector<Vec> varied;  ///< those that do not have the median value
    double share = 1;         ///< of the distinct sites
    double total = 0;         ///< of the records

    Census(Team& team, const Store& store) {
        constexpr double least = 30000, least_share = 2e-5;  // a hundred in a tile give its samples to a tenth
        for (const std::uint64_t size : all_gather(team, store.size())) total += double(size);
        share = std::clamp(least / (total + 1), least_share, 1.0);
        std::vector<Record> own, all;
        std::mutex mutex;
        store.visit(Region({Box::everywhere()}), [&](const Buffer<Record>& records) {
            for (std::size_t k = 0; k < records.size(); k += store.fields()) {
                const Record record = first_known(&records[k], store.fields());
                if (lot_of(record.site()) >= share) continue;
                const std::lock_guard<std::mutex> lock(mutex);
                own.push_back(record);
            }
        });
        for (const std::vector<Record>& some : all_gather(team, std::move(own)))
            all.insert(all.end(), some.begin(), some.end());
        const double usual = median_of(all, [](const Record& record) { return record.f; });
        sort_by(all, [](const Record& record) { return Key{lot_of(record.site()), record.x, record.f}; });
        for (const Record& record : all) {
            if (!sites.empty() && sites.back() == record.site()) continue;
            sites.push_back(record.site());
            if (record.f != usual) varied.push_back(record.site());
        }
    }

    /// By how much a box must grow to hold a share of the sites, under 1.
    [[nodiscard]] double margin_to_hold(const Box& box, double wanted_share) const {
        std::vector<double> margins;
        for (const Vec site : sites) margins.push_back(box.margin_to(site));
        return quantile_in_place(margins, wanted_share);
    }
};

}  // namespace faultline::detail
