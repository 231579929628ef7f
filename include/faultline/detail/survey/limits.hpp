// What may count as a fault: the caller's options and the precision of the values, in the local frame.
#pragma once

#include <cmath>

namespace faultline::detail {

struct Limits {
    double least_jump = 0;  ///< no jump up to this size is real: it is a terrace left by rounding
    double finest_scale = 0;
    double max_width = 0;

    /// Of the levels that are searched: the first is the one nearest to the finest scale, as they are an octave apart.
    [[nodiscard]] double least_spacing() const { return finest_scale / std::sqrt(2.0); }
};

}  // namespace faultline::detail
