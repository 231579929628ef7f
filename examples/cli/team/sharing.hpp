// Whether the members of a team agree. Every member asks.
#pragma once

#include <faultline/team.hpp>

#include <algorithm>
#include <vector>

namespace faultline::cli {

inline bool holds_for_all(Team& team, bool holds) {
    const std::vector<char> answers = all_gather(team, char(holds));
    return std::find(answers.begin(), answers.end(), char(false)) == answers.end();
}

}  // namespace faultline::cli
