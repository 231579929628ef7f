// Deals jobs to a team: one to each member in a round, and those of like size together, so that none waits long.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/team.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

struct Round {
    std::vector<std::size_t> jobs;  ///< by rank; the last round may have too few
    std::optional<std::size_t> own;
};

inline std::vector<Round> rounds_for(const Team& team, const std::vector<double>& sizes) {
    std::vector<Key> keys;
    for (const double size : sizes) keys.push_back({-size});
    std::vector<Round> rounds;
    for (const std::size_t job : rising_order(keys)) {
        if (rounds.empty() || rounds.back().jobs.size() == team.size()) rounds.emplace_back();
        if (rounds.back().jobs.size() == team.rank()) rounds.back().own = job;
        rounds.back().jobs.push_back(job);
    }
    return rounds;
}

}  // namespace faultline::detail
