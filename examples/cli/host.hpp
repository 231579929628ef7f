// What a run has to work with.
#pragma once

#include "capacity.hpp"
#include "system/system.hpp"

#include <faultline/team.hpp>

namespace faultline::cli {

struct Host {
    Team& team;  ///< whose first member alone prints and writes
    Capacity capacity = capacity_of(os::memory_bytes());
};

}  // namespace faultline::cli
