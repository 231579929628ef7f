// Storage for one item per sample.
#pragma once

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The index of a sample. Half the size of std::size_t, which matters as several are kept for each sample.
using Index = std::uint32_t;

/// Touching new memory a small page at a time would take a tenth of the whole search. This is only a hint.
inline void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t{1} << 21U;
    if (bytes >= 2 * huge_page && std::align(huge_page, huge_page, start, bytes) != nullptr)
        madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

template <class T>
void reserve_huge(std::vector<T>& items, std::size_t count) {
    items.reserve(count);
    prefer_huge_pages(items.data(), count * sizeof(T));
}

/// Leaves new items uninitialised, so that memory is first touched by the threads that fill it.
template <class T>
struct UninitialisedAllocator : std::allocator<T> {
    template <class U>
    struct rebind {  // NOLINT(readability-identifier-naming): the standard's name
        using other = UninitialisedAllocator<U>;
    };
    UninitialisedAllocator() = default;
    template <class U>
    explicit UninitialisedAllocator(const UninitialisedAllocator<U>& /*other*/) {}

    [[nodiscard]] T* allocate(std::size_t count) {
        T* const items = std::allocator<T>::allocate(count);
        prefer_huge_pages(items, count * sizeof(T));
        return items;
    }
    template <class U>
    void construct(U* place) {
        ::new (static_cast<void*>(place)) U;
    }
    template <class U, class Value>
    void construct(U* place, Value&& value) {
        ::new (static_cast<void*>(place)) U(std::forward<Value>(value));
    }
};

template <class T>
using Buffer = std::vector<T, UninitialisedAllocator<T>>;

}  // namespace faultline::detail
