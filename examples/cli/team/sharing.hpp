// Values to and from the first member of a team. Every member makes each call.
#pragma once

#include <faultline/detail/tiles/messages.hpp>

#include <vector>

namespace faultline::cli {

using detail::from_first, detail::is_first, detail::to_first;

inline bool holds_for_all(detail::Team& team, bool holds) {
    const std::vector<char> answers = detail::gathered(team, char(holds));
    return std::find(answers.begin(), answers.end(), char(false)) == answers.end();
}

}  // namespace faultline::cli
