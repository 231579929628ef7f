// Numbers the cells of an endless lattice in the order of their first use. A flat hash table: std::unordered_map takes
// three times as long.
#pragma once

#include <faultline/detail/base/buffer.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace faultline::detail {

struct CellAddress {
    std::int64_t column = 0, row = 0;

    friend bool operator==(const CellAddress& a, const CellAddress& b) {
        return a.column == b.column && a.row == b.row;
    }
};

class CellNumbers {
public:
    static constexpr Index none = ~Index{0};

    [[nodiscard]] std::size_t size() const { return addresses_.size(); }
    [[nodiscard]] const CellAddress& operator[](std::size_t number) const { return addresses_[number]; }

    /// Its number, or none.
    [[nodiscard]] Index find(const CellAddress& address) const { return slots_[slot_of(address)]; }

    /// Its number, which is size() if it is new.
    Index add(const CellAddress& address) {
        Index& number = slots_[slot_of(address)];
        if (number != none) return number;
        number = Index(size());
        addresses_.push_back(address);
        if (slots_.size() < least_slots * size()) grow();
        return Index(size() - 1);
    }

private:
    static constexpr std::size_t least_slots = 2;  // for each cell: a probe then soon comes to a free one

    [[nodiscard]] std::size_t slot_of(const CellAddress& address) const {
        constexpr std::uint64_t scatter = 0x9e3779b97f4a7c15;  // 2^64 over the golden ratio
        constexpr unsigned run_bits = 3;                       // neighbours in a row share a cache line
        const std::uint64_t run = (std::uint64_t(address.row) << 32U) + (std::uint64_t(address.column) >> run_bits);
        for (auto probe = std::size_t((run * scatter >> 32U) + std::uint64_t(address.column));; ++probe) {
            const std::size_t slot = probe & (slots_.size() - 1);
            if (slots_[slot] == none || addresses_[slots_[slot]] == address) return slot;
        }
    }

    void grow() {
        slots_.assign(4 * slots_.size(), none);
        for (Index number = 0; number < size(); ++number) slots_[slot_of(addresses_[number])] = number;
    }

    std::vector<Index> slots_ = std::vector<Index>(least_slots, none);  // a power of two
    std::vector<CellAddress> addresses_;
};

}  // namespace faultline::detail
