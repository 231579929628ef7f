// Measures how far groups of samples lie one above another, rather than side by side or on one surface.
#pragma once

#include "samples.hpp"
#include "scratch/spool.hpp"

#include <cstddef>

namespace faultline::cli {

/// The samples from `first` to before `end`, which all belong to one group.
struct Stretch {
    std::size_t first = 0;
    std::size_t end = 0;
    std::size_t group = 0;
};

/// The share of the samples that are in places where two groups cover the same ground at different values of f.
double stacked_share(const Spool<Sample>& samples, const Spool<Stretch>& stretches, std::size_t groups);

}  // namespace faultline::cli
