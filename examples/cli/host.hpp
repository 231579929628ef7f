// What a run has to work with.
#pragma once

#include "capacity.hpp"
#include "system/system.hpp"

#include <faultline/detail/tiles/team.hpp>

namespace faultline::cli {

struct Host {
    detail::Team& team;  ///< whose first member alone prints and writes
    int threads = 0;     ///< for this member, unless --threads gives a number
    Capacity capacity = capacity_of(os::memory_bytes());
};

}  // namespace faultline::cli
