// What the user has asked for.
#pragma once

#include "reader/read_table.hpp"

#include <faultline/options.hpp>

#include <string>
#include <vector>

namespace faultline::cli {

/// The first five hold the faults. `points` and `spikes` are tables of samples.
enum class Format { geojson, csv, bln, gmt, svg, points, spikes };

struct Output {
    std::string path;
    Format format = Format::geojson;
};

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
