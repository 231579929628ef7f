// What a run has to work with.
#pragma once

#include "capacity.hpp"

#include <faultline/detail/tiles/team.hpp>

namespace faultline::cli {

struct Host {
    detail::Team& team;  ///< whose first member alone prints and writes
    int threads = 0;     ///< for this member, unless --threads gives a number
    Capacity capacity = capacity_of(memory_bytes());
};

}  // namespace faultline::cli
