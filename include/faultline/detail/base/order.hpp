// The one sort that the later stages share. Each instantiation of std::sort is paid for by every file that includes us.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Compared from first to last; those not given are zero.
using Key = std::array<double, 3>;

/// The indices of the keys in rising order. Equal keys keep their order.
inline std::vector<std::size_t> rising_order(const std::vector<Key>& keys) {
    struct Entry {
        double first;  // of its key, which nearly always decides
        std::size_t index;
    };
    std::vector<Entry> entries(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) entries[i] = {keys[i].front(), i};
    std::sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
        if (a.first != b.first) return a.first < b.first;
        for (std::size_t k = 1; k < Key().size(); ++k) {
            if (keys[a.index][k] != keys[b.index][k]) return keys[a.index][k] < keys[b.index][k];
        }
        return a.index < b.index;
    });
    std::vector<std::size_t> order(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) order[i] = entries[i].index;
    return order;
}

/// A stable sort by key_of(item), which is evaluated once for each.
template <class Item, class Allocator, class KeyOf>
void sort_by(std::vector<Item, Allocator>& items, const KeyOf& key_of) {
    std::vector<Key> keys(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) keys[i] = key_of(items[i]);
    const std::vector<std::size_t> order = rising_order(keys);
    std::vector<Item, Allocator> sorted(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) sorted[i] = std::move(items[order[i]]);
    items.swap(sorted);
}

}  // namespace faultline::detail
