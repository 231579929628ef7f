// The program's one call of the library. It has a source file to itself, since it takes the longest to compile.
#pragma once

#include "samples.hpp"

#include <faultline/options.hpp>
#include <faultline/result.hpp>

namespace faultline::cli {

/// There must be at least one sample.
Result<double> detect(const Samples& samples, const Options<double>& options);

}  // namespace faultline::cli
