// Items that are made by different members of a team, brought together.
#pragma once

#include <faultline/team.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Each member has made some items. The first member puts them in their places in `all`.
template <class T>
void collect(Team& team, std::vector<T> made, std::vector<std::size_t> places, std::vector<T>& all) {
    made = gather(team, std::move(made));
    places = gather(team, std::move(places));
    for (std::size_t k = 0; k < places.size(); ++k) all[places[k]] = std::move(made[k]);
}

/// Each member has made some of the items. Gives all of them to all.
template <class T>
void share(Team& team, std::vector<T>& items, const std::vector<std::size_t>& made) {
    if (team.size() == 1) return;
    std::vector<T> own;
    for (const std::size_t k : made) own.push_back(std::move(items[k]));
    collect(team, std::move(own), made, items);
    items = broadcast(team, std::move(items));
}

}  // namespace faultline::detail
