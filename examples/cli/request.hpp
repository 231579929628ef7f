// What the user has asked for.
#pragma once

#include "output/formats.hpp"
#include "reader/table.hpp"

#include <faultline/options.hpp>

#include <string>
#include <vector>

namespace faultline::cli {

inline constexpr const char* standard_input = "-";

struct Request {
    std::string input;
    std::vector<Output> outputs;
    ReadOptions reading;
    Options<double> detection;
    std::string crs;
    bool lonlat = false;
    bool quiet = false;
};

}  // namespace faultline::cli
