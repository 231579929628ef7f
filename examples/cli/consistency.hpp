// Refuses flags that lack or contradict one another.
#pragma once

#include "request.hpp"

namespace faultline::cli {

/// Throws UsageError.
void require_consistent(const Request& request);

}  // namespace faultline::cli
