// Finds the faults, or measures those given: at once, or in tiles if that is asked for or the samples are too many.
#pragma once

#include "findings.hpp"
#include "host.hpp"
#include "request.hpp"

namespace faultline::cli {

/// Sets the result, the rows of the spikes, and the number and side of any tiles. Every member calls it. `progress` may
/// be empty.
void search(Findings& findings, const Request& request, const Host& host, const std::function<void(double)>& progress);

}  // namespace faultline::cli
