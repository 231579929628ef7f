// Where the cells of a grid lie.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <faultline/surface_options.hpp>

namespace faultline::cli {

/// Those that a grid must cover. Strays would stretch it, so where there are any the spikes are passed over.
TeamSamples covered_samples(const Findings& findings, const Request& request, Team& team);

/// As in Findings.
Extent extent_of(const Findings& findings, const TeamSamples& samples);

struct Sampling {
    double spacing = 0;  ///< h, as a length; 0 for a single site, and not needed with --cell
    double aspect = 1;
};

/// The centres of the cells, in rows from the north. Every member calls it.
/// Throws DataError if they would not fit in memory.
Grid<double> plan_grid(const Request& request, const Findings& findings, Sampling sampling, Team& team);

}  // namespace faultline::cli
