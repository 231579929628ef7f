// Values to and from the first member of a team. Every member makes each call.
#pragma once

#include <faultline/detail/tiles/messages.hpp>

#include <vector>

namespace faultline::cli {

inline bool is_first(const detail::Team& team) { return team.rank() == 0; }

template <class T>
T from_first(detail::Team& team, T value) {
    return std::move(detail::gathered(team, is_first(team) ? std::move(value) : T()).front());
}

/// The items of all, by rank, for the first member. The others get none.
template <class T>
std::vector<T> to_first(detail::Team& team, std::vector<T> own) {
    std::vector<std::vector<T>> parts(team.size());
    parts.front() = std::move(own);
    parts = detail::exchanged(team, std::move(parts));
    if (!is_first(team)) return {};
    std::vector<T> all = std::move(parts.front());
    for (std::size_t rank = 1; rank < parts.size(); ++rank)
        all.insert(all.end(), parts[rank].begin(), parts[rank].end());
    return all;
}

inline bool holds_for_all(detail::Team& team, bool holds) {
    const std::vector<char> answers = detail::gathered(team, char(holds));
    return std::find(answers.begin(), answers.end(), char(false)) == answers.end();
}

}  // namespace faultline::cli
