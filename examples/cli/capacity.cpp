#include "capacity.hpp"

#include <algorithm>

namespace faultline::cli {

constexpr double searched_bytes = 150;  // for each sample, at the peak of a search

Capacity capacity_of(double memory_bytes) {
    constexpr double most_at_once = 1.5e7;  // about 2 GB; tiles need less, and take little longer
    constexpr double listed_bytes = 18;     // an indicator and a flag, twice while they are gathered
    const double room = usable_share * memory_bytes;
    return {std::size_t((std::min)(most_at_once, room / searched_bytes)), std::size_t(room / listed_bytes),
            std::size_t(room / searched_bytes)};
}

Capacity with_threads(Capacity capacity, int threads) {
    // On crowded ground each holds the graph of one part, and the allocator reserves as much again for it.
    constexpr double samples_per_thread = 130e6 / searched_bytes;
    constexpr double least_share = 0.4;  // fewer samples have no more parts than that
    const auto all = double(capacity.in_tile);
    capacity.in_tile = std::size_t((std::max)(all - threads * samples_per_thread, least_share * all));
    capacity.at_once = (std::min)(capacity.at_once, capacity.in_tile);
    return capacity;
}

Capacity with_fields(Capacity capacity, std::size_t fields) {
    constexpr double per_field = 1.6;  // of a search in one: the peaks were 2.2, 6.4 and 11 times that with 2, 4 and 8
    if (fields == 1) return capacity;
    for (std::size_t* count : {&capacity.at_once, &capacity.in_tile})
        *count = std::size_t(double(*count) / (per_field * double(fields)));
    return capacity;
}

}  // namespace faultline::cli
