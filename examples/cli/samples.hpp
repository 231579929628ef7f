// The samples as the program holds them.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::cli {

struct Sample {
    double x = 0;
    double y = 0;
    double f = 0;  ///< of several fields the first, and NaN if the row lacks that
};

using Samples = std::vector<Sample>;

/// The values of the fields after the first, for one row or for row after row. NaN where a row lacks one.
using Further = std::vector<double>;

inline bool has_value(const Sample& sample, const Further& further) {
    return std::isfinite(sample.f) ||
           std::any_of(further.begin(), further.end(), [](double value) { return std::isfinite(value); });
}

inline double finite_or_nan(double value) { return std::isfinite(value) ? value : NAN; }

}  // namespace faultline::cli
