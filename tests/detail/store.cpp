#include "catch.hpp"
#include "support/sites.hpp"

#include <faultline/detail/tiles/layout.hpp>
#include <faultline/detail/tiles/parcel.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace store_tests {

using faultline::detail::Box;
using faultline::detail::Record;
using faultline::detail::Store;

struct CountingStorage : faultline::detail::MemoryStorage {
    std::atomic<std::size_t>& bytes_read;

    explicit CountingStorage(std::atomic<std::size_t>& count) : bytes_read(count) {}
    void read(std::size_t block, std::size_t offset, std::size_t bytes, void* to) const override {
        bytes_read += bytes;
        MemoryStorage::read(block, offset, bytes, to);
    }
};

/// The tags lie beyond 32 bits.
constexpr std::uint64_t first_tag = std::uint64_t{5} << 32U;

void fill(Store& store, const support::Points& sites) {
    faultline::detail::Buffer<Record> records;
    for (const support::Point& site : sites) records.push_back({site.x(), site.y(), 0, first_tag + records.size()});
    store.add(std::move(records));
}

TEST_CASE("a store gives the samples of a region, and reads few others in spite of a stray site") {
    support::Points sites = support::uniform_sites(200'000, 1).points;
    sites[0] = {-1e6, 4e6};
    std::atomic<std::size_t> bytes_read{0};
    Store store(std::make_unique<CountingStorage>(bytes_read), 2);
    fill(store, sites);
    const std::vector<Box> boxes{{{0.1, 0.1}, {0.2, 0.2}}, {{0.8, 0.7}, {0.9, 0.8}}};
    faultline::SoloTeam solo;
    const faultline::detail::Parcel parcel(solo, store, faultline::detail::Region(boxes));
    std::vector<int> times(sites.size());
    parcel.for_each(0, parcel.size(), [&](std::size_t /*i*/, const Record& record, std::size_t /*rank*/) {
        ++times[record.tag - first_tag];
    });
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        const auto is_within = [&](double margin) {
            return boxes[0].grown(margin).holds(sites[i]) || boxes[1].grown(margin).holds(sites[i]);
        };
        wrong += std::size_t(times[i] < int(is_within(0)) || times[i] > int(is_within(0.02)));
    }
    CHECK(wrong == 0);
    CHECK(bytes_read < sites.size() * sizeof(Record) / 4);
}

TEST_CASE("even tiles share clustered samples equally, and every sample has one tile") {
    const support::Points sites = support::clustered_sites(60'000, 2).points;
    Store store(faultline::detail::new_storage({}), 1);
    fill(store, sites);
    faultline::SoloTeam solo;
    const auto tiles = faultline::detail::even_tiles({solo, store}, 9000, 1);
    REQUIRE(tiles.size() == 7);
    std::ptrdiff_t total = 0;
    for (const auto& tile : tiles) {
        const auto count = std::count_if(sites.begin(), sites.end(), [&](const auto& p) { return tile.core.holds(p); });
        CHECK(double(count) == Approx(60'000 / 7.0).epsilon(0.05));
        total += count;
    }
    CHECK(total == 60'000);
}

}  // namespace store_tests
