// Faults as lines in three dimensions, for triangulations and drawings.
#pragma once

#include <faultline/io/detail/wrapping.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <vector>

namespace faultline::cli {

struct Breakline {
    const char* edge = "";    ///< "top", "foot" or "crease"
    Points<double> vertices;  ///< at least two; a closed line repeats its first
    std::vector<double> heights;
};

/// The top and the foot of a jump, a heave apart and never on one line, or the line of a crease. They break
/// where a height is unknown.
std::vector<Breakline> breaklines_of(const Fault<double>& fault, double spacing,
                                     const detail::io::Wrapping<double>& wrapping = {});

/// Closed lines that wind anticlockwise round the ground between the top and the foot of a jump. They may cross, and
/// one is empty if the inside of a loop is narrower than the jump is wide.
std::vector<Breakline> rings_round(const Fault<double>& fault, double spacing,
                                   const detail::io::Wrapping<double>& wrapping = {});

}  // namespace faultline::cli
