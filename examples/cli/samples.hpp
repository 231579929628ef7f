// The samples as the program holds them.
#pragma once

#include <vector>

namespace faultline::cli {

struct Sample {
    double x = 0;
    double y = 0;
    double f = 0;
};

using Samples = std::vector<Sample>;

}  // namespace faultline::cli
