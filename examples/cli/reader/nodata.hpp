// Removes samples whose values stand for "no data". Left in, their outline would be a perfect fault.
#pragma once

#include "samples.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace faultline::cli {

/// Removes the samples whose f is one of `codes`, and returns their number.
std::size_t remove_nodata(Samples& samples, const std::vector<double>& codes);

/// Removes the samples that hold a customary code, such as -9999, well outside the range of the other values.
/// Returns a warning for each code that it removed, and for each in f that it kept.
std::vector<std::string> remove_likely_nodata(Samples& samples);

}  // namespace faultline::cli
