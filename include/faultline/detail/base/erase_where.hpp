// The std::erase_if of C++20.
#pragma once

#include <algorithm>
#include <vector>

namespace faultline::detail {

template <class Item, class Allocator, class Predicate>
void erase_where(std::vector<Item, Allocator>& items, const Predicate& holds) {
    items.erase(std::remove_if(items.begin(), items.end(), holds), items.end());
}

}  // namespace faultline::detail
