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

}  // namespace faultline::detail
