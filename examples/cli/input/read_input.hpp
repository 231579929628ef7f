// Reads samples from a file or a stream, in whatever format they are.
#pragma once

#include "reader/table.hpp"

#include <istream>
#include <string>

namespace faultline::cli {

/// These throw DataError unless there is at least one sample.
Table read_file(const std::string& path, const ReadOptions& options);
Table read_stream(std::istream& in, const ReadOptions& options);

}  // namespace faultline::cli
