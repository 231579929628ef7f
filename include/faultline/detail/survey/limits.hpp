// What may count as a fault: the caller's options, in the local frame.
#pragma once

#include <faultline/options.hpp>

#include <cmath>

namespace faultline::detail {

struct Limits {
    double finest_scale = 0;
    double max_width = 0;
    Kinds kinds = Kinds::jumps;

    /// Of the levels that are searched: the first is the one nearest to the finest scale, as they are an octave apart.
    [[nodiscard]] double least_spacing() const { return finest_scale / std::sqrt(2.0); }
};

}  // namespace faultline::detail
