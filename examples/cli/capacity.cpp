#include "capacity.hpp"

#include <algorithm>
#include <fstream>
#include <limits>

#if __has_include(<sys/resource.h>) && __has_include(<unistd.h>)
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace faultline::cli {

double memory_bytes() {
    auto bytes = double((std::numeric_limits<std::ptrdiff_t>::max)());
#if defined(_SC_PHYS_PAGES) && defined(RLIMIT_AS)
    if (sysconf(_SC_PHYS_PAGES) > 0) bytes = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) bytes = (std::min)(bytes, double(limit.rlim_cur));
#endif
    for (const char* file : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        if (double limit = 0; std::ifstream(file) >> limit) bytes = (std::min)(bytes, limit);
    }
    return bytes;
}

Capacity capacity_of(double memory_bytes) {
    constexpr double most_at_once = 1.5e7;  // about 2 GB; tiles need less, and take little longer
    constexpr double searched_bytes = 150;  // for each sample, at the peak of a search
    constexpr double listed_bytes = 18;     // an indicator and a flag, twice while they are gathered
    const double room = usable_share * memory_bytes;
    return {std::size_t((std::min)(most_at_once, room / searched_bytes)), std::size_t(room / listed_bytes),
            std::size_t(room / searched_bytes)};
}

}  // namespace faultline::cli
