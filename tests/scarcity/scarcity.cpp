#include "scarcity.hpp"

#include <atomic>
#include <cstdlib>
#include <new>

namespace {

/// Negative while none is to fail.
std::atomic<long> allocations_left{-1};

void* allocate(std::size_t bytes) { return allocations_left-- == 0 ? nullptr : std::malloc(bytes > 0 ? bytes : 1); }

}  // namespace

void* operator new(std::size_t bytes) {
    if (void* memory = allocate(bytes)) return memory;
    throw std::bad_alloc();
}
void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept { return allocate(bytes); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

namespace scarcity {

NoThreads::NoThreads() {
    constexpr std::size_t impossible_stack = std::size_t{1} << 60U;  // more than any address space
    pthread_getattr_default_np(&before_);
    pthread_attr_t greedy;
    pthread_attr_init(&greedy);
    pthread_attr_setstacksize(&greedy, impossible_stack);
    pthread_setattr_default_np(&greedy);
    pthread_attr_destroy(&greedy);
}

NoThreads::~NoThreads() {
    pthread_setattr_default_np(&before_);
    pthread_attr_destroy(&before_);
}

Outcome with_failing_allocation(long granted, const std::function<void()>& work) {
    allocations_left = granted;
    try {
        work();
    } catch (const std::bad_alloc&) {
        allocations_left = -1;
        return Outcome::threw_bad_alloc;
    }
    return allocations_left.exchange(-1) < 0 ? Outcome::recovered : Outcome::unaffected;
}

}  // namespace scarcity
