// What a picture keeps of the profile of a fault.
#pragma once

#include <string>
#include <vector>

namespace faultline::detail::io {

/// One quantity at the stations of a fault. NaN where it is unknown.
struct ProfileLine {
    std::string name;
    std::vector<double> values, errors;
};

struct ProfilePlot {
    std::string title;
    std::vector<double> distances;  ///< of the stations along the fault, rising
    double length = 0;
    std::vector<ProfileLine> lines;
};

}  // namespace faultline::detail::io
