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
    std::vector<std::size_t> order(keys.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        for (std::size_t k = 0; k < Key().size(); ++k) {
            if (keys[a][k] != keys[b][k]) return keys[a][k] < keys[b][k];
        }
        return a < b;
    });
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
