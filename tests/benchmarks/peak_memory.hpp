// For the benchmarks that report memory.
#pragma once

#if __has_include(<sys/resource.h>)
#include <sys/resource.h>
#endif

/// The most memory that the process has held so far, or 0 where that is not known.
inline double peak_bytes() {
#if __has_include(<sys/resource.h>)
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return double(usage.ru_maxrss);
#else
    return 1024 * double(usage.ru_maxrss);
#endif
#else
    return 0;
#endif
}
