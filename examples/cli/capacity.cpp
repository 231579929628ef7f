#include "capacity.hpp"

#include <algorithm>

namespace faultline::cli {

Capacity capacity_of(double memory_bytes) {
    constexpr double most_at_once = 1.5e7;  // about 2 GB; tiles need less, and take little longer
    constexpr double searched_bytes = 150;  // for each sample, at the peak of a search
    constexpr double listed_bytes = 18;     // an indicator and a flag, twice while they are gathered
    const double room = usable_share * memory_bytes;
    return {std::size_t((std::min)(most_at_once, room / searched_bytes)), std::size_t(room / listed_bytes),
            std::size_t(room / searched_bytes)};
}

Capacity with_fields(Capacity capacity, std::size_t fields) {
    constexpr double per_field = 1.6;  // of a search in one: the peaks were 2.2, 6.4 and 11 times that with 2, 4 and 8
    if (fields == 1) return capacity;
    for (std::size_t* count : {&capacity.at_once, &capacity.in_tile})
        *count = std::size_t(double(*count) / (per_field * double(fields)));
    return capacity;
}

}  // namespace faultline::cli
