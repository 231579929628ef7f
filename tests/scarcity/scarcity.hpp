// Makes threads and memory run out.
#pragma once

#include <pthread.h>

#include <functional>

namespace scarcity {

/// While it lasts, no thread can start.
class NoThreads {
public:
    NoThreads();
    NoThreads(const NoThreads&) = delete;
    NoThreads& operator=(const NoThreads&) = delete;
    ~NoThreads();

private:
    pthread_attr_t before_{};
};

enum class Outcome { unaffected, recovered, threw_bad_alloc };

/// Runs `work`, in which the allocation after the first `granted`, on whichever thread, fails.
Outcome with_failing_allocation(long granted, const std::function<void()>& work);

}  // namespace scarcity
